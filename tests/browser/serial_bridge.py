"""A WebSocket server on the loopback address that joins serial_stand_in.js to the pseudo-terminals of cfa sim."""

import base64
import hashlib
import os
import re
import select
import socket
import socketserver
import struct
import termios
import threading
import tty
from pathlib import Path

HANDSHAKE_KEY = b"258EAFA5-E914-47DA-95CA-C5AB0DC85B11"
BINARY, CLOSE = 0x82, 0x88


class Connection(socketserver.BaseRequestHandler):
    def take(self, count):
        return self.request.recv(count, socket.MSG_WAITALL) if count else b""

    def take_message(self):
        """None once the page has closed the port."""
        head = self.take(2)
        if len(head) < 2 or head[0] == CLOSE:
            return None
        size = head[1] & 127
        if size >= 126:
            size = int.from_bytes(self.take(2 if size == 126 else 8), "big")
        mask = self.take(4)
        return (int.from_bytes(self.take(size), "big") ^ int.from_bytes((mask * size)[:size], "big")).to_bytes(size, "big")

    def handle(self):
        self.request.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        request = self.request.recv(65536)
        name, baud = re.match(rb"GET /(\w+)/(\d+)", request).groups()
        try:
            port = os.open(name, os.O_RDWR | os.O_NOCTTY)
        except OSError:
            return
        tty.setraw(port)
        settings = termios.tcgetattr(port)
        settings[4:6] = [getattr(termios, f"B{int(baud)}")] * 2
        termios.tcsetattr(port, termios.TCSANOW, settings)
        answer = base64.b64encode(hashlib.sha1(re.search(rb"Key: (\S+)", request)[1] + HANDSHAKE_KEY).digest())
        self.request.sendall(b"HTTP/1.1 101 OK\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: %s\r\n\r\n" % answer)
        try:
            self.relay(port)
            self.request.sendall(bytes([CLOSE, 0]))
        except OSError:
            pass  # the module was unplugged
        os.close(port)

    def relay(self, port):
        while True:
            ready = select.select([port, self.request], [], [])[0]
            if port in ready:
                data = os.read(port, 4096)
                if not data:
                    return
                header = bytes([BINARY, len(data)]) if len(data) < 126 else struct.pack(">BBH", BINARY, 126, len(data))
                self.request.sendall(header + data)
            if self.request in ready:
                message = self.take_message()
                if message is None:
                    return
                os.write(port, message)


def start_bridge(browser):
    """The page's own policy forbids the stand-in's connections, so Chromium is told to ignore it. Returns the server."""
    server = socketserver.ThreadingTCPServer(("127.0.0.1", 0), Connection)
    server.daemon_threads = True
    threading.Thread(target=server.serve_forever, daemon=True).start()
    address = f"ws://127.0.0.1:{server.server_address[1]}"
    source = Path(__file__).with_name("serial_stand_in.js").read_text().replace("BRIDGE_ADDRESS", address)
    browser.execute_cdp_cmd("Page.setBypassCSP", {"enabled": True})
    browser.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", {"source": source})
    return server
