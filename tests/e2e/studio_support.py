"""Starting cfa studio, and asking its server as the page does."""

import http.client
import json
import subprocess
from urllib.parse import quote, urlsplit

from support import Case


class StudioCase(Case):
    def open_studio(self, *words, **options):
        self.studio = self.start("studio", "--no-open", *words, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **options)
        self.addCleanup(self.close_studio, self.studio)
        self.address = self.studio.stdout.readline().strip()
        self.url = urlsplit(self.address)

    def close_studio(self, process):
        if process.poll() is None:
            process.terminate()
            self.assertEqual(process.wait(timeout=60), 0, process.stderr.read())

    def send(self, path, body=None, headers=None):
        connection = http.client.HTTPConnection(self.url.netloc, timeout=120)
        try:
            connection.request("GET" if body is None else "POST", path, body, headers or {})
            response = connection.getresponse()
            response.body = response.read()
            return response
        finally:
            connection.close()

    def ask(self, function, status=200, **request):
        response = self.send(f"{self.url.path}api/{function}", json.dumps(request))
        self.assertEqual(response.status, status, response.body)
        return json.loads(response.body)

    def refused(self, function, **request):
        return self.ask(function, status=400, **request)["failure"]

    def upload(self, name, contents, status=200):
        response = self.send(f"{self.url.path}api/upload?name={quote(name, safe='')}", contents)
        self.assertEqual(response.status, status, response.body)
        return json.loads(response.body)
