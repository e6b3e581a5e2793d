# A Homebrew formula, which builds the git checkout that HOMEBREW_CFA_SOURCE names. docs/install.md has the commands.
class Cfa < Formula
  desc "Asset toolchain for Crystalfontz intelligent LCD modules"
  url "file://#{ENV.fetch("HOMEBREW_CFA_SOURCE", Dir.pwd)}", using: :git, branch: "main"
  version "1.3.0"
  license "MIT"

  depends_on "cmake" => :build
  depends_on "lld" => :build
  depends_on "llvm" => :build
  depends_on "pkgconf" => :build
  depends_on "wasi-libc" => :build
  depends_on "wasi-runtimes" => :build
  depends_on "ffmpeg"
  depends_on "fontconfig"
  depends_on "freetype"
  depends_on "fribidi"
  depends_on "giflib"
  depends_on "harfbuzz"
  depends_on "jansson"
  depends_on "jpeg-turbo"
  depends_on "libheif"
  depends_on "libmicrohttpd"
  depends_on "libpng"
  depends_on "librsvg"
  depends_on "libtiff"
  depends_on "libzip"
  depends_on "utf8proc"
  depends_on "webp"

  uses_from_macos "libxml2"
  uses_from_macos "zlib"

  def install
    webassembly = ["-DCFA_WASM_CLANG=#{Formula["llvm"].opt_bin}/clang",
                   "-DCFA_WASI_SYSROOT=#{Formula["wasi-libc"].opt_share}/wasi-sysroot"]
    system "cmake", "-S", ".", "-B", "build", *webassembly, *std_cmake_args
    system "cmake", "--build", "build"
    system "cmake", "--install", "build"
  end

  def caveats
    "The samples and templates use DejaVu Sans. Install it with: brew install --cask font-dejavu"
  end

  test do
    # A box from an SVG needs the plugins, and a virtual module shows the result.
    (testpath/"art.svg").write '<svg width="244" height="68"><rect id="tank" x="4" y="8" width="100" height="10"/></svg>'
    (testpath/"tank.ini").write "[screen]\nbackground = art.svg\n[bar tank]\nbox = #tank\n"
    assert_match "4,8,100,10", shell_output("#{bin}/cfa inspect tank.ini")
    system bin/"cfa", "show", "tank.ini", "--set", "tank=50", "--port", "sim:module"

    (testpath/"version.c").write <<~C
      #include <cfa/cfa.h>
      #include <stdio.h>
      int main(void) { return puts(cfa_version()) < 0; }
    C
    system ENV.cc, "version.c", "-I#{include}", "-L#{lib}", "-Wl,-rpath,#{lib}", "-lcfa", "-o", "version"
    assert_equal version.to_s, shell_output("./version").strip
  end
end
