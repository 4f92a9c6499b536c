//go:build peers

package imagefile

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"testing"

	"github.com/tilewright/tilewright/internal/tools/testenv"
	"github.com/tilewright/tilewright/raster"
)

// texelsPage uploads every level of a DDS with a DX10 header, which fails unless
// their lengths are right, and fetches one level's texels as 8-bit levels.
const texelsPage = `<script>
const gl = document.createElement("canvas").getContext("webgl2");
for (const name of ["WEBGL_compressed_texture_s3tc", "EXT_texture_compression_rgtc", "EXT_texture_compression_bptc"]) gl.getExtension(name);
const formats = {71: [0x83f1, 8], 74: [0x83f2, 16], 77: [0x83f3, 16], 80: [0x8dbb, 8], 81: [0x8dbc, 8], 83: [0x8dbd, 16], 84: [0x8dbe, 16], 98: [0x8e8c, 16]};
const program = gl.createProgram();
for (const [kind, source] of [
  [gl.VERTEX_SHADER, "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }"],
  [gl.FRAGMENT_SHADER, "precision highp float; uniform highp sampler2D map; uniform int level; uniform bool isSigned; out vec4 color;" +
    "void main() { color = texelFetch(map, ivec2(gl_FragCoord.xy), level); if (isSigned) color = 0.5 + 0.5 * color; }"],
]) {
  const shader = gl.createShader(kind);
  gl.shaderSource(shader, "#version 300 es\n" + source);
  gl.compileShader(shader);
  gl.attachShader(program, shader);
}
gl.linkProgram(program);
gl.useProgram(program);

function texels(text, wanted) {
  const file = Uint8Array.from(atob(text), c => c.charCodeAt(0)), words = new Uint32Array(file.buffer);
  const dxgi = words[32], [format, bytes] = formats[dxgi], levels = Math.max(words[7], 1);
  const sides = level => [words[4], words[3]].map(side => Math.max(side >> level, 1));
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, levels > 1 ? gl.NEAREST_MIPMAP_NEAREST : gl.NEAREST);
  let at = 148;
  for (let level = 0; level < levels; level++) {
    const [w, h] = sides(level);
    gl.compressedTexImage2D(gl.TEXTURE_2D, level, format, w, h, 0, file.subarray(at, at += Math.ceil(w / 4) * Math.ceil(h / 4) * bytes));
  }
  const [w, h] = sides(wanted), pixels = new Uint8Array(4 * w * h);
  gl.bindRenderbuffer(gl.RENDERBUFFER, gl.createRenderbuffer());
  gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA8, w, h);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, gl.getParameter(gl.RENDERBUFFER_BINDING));
  gl.viewport(0, 0, w, h);
  gl.uniform1i(gl.getUniformLocation(program, "level"), wanted);
  gl.uniform1i(gl.getUniformLocation(program, "isSigned"), dxgi == 81 || dxgi == 84);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  gl.readPixels(0, 0, w, h, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  const error = gl.getError();
  if (error || at != file.length) throw new Error("WebGL error " + error + ", with " + (file.length - at) + " bytes left");
  return btoa(Array.from(pixels, level => String.fromCharCode(level)).join(""));
}
</script>`

func TestPeerWebGLDecodesAsWeDo(t *testing.T) {
	browser := testenv.Chromium(t)
	browser.Open(t, exampleFile(t, "texels.html", []byte(texelsPage)), 64, 64)
	agree := func(t *testing.T, file []byte, level int, alone []byte, channels int, tolerance float64) {
		t.Helper()
		ours, _ := mustDecode(t, alone, raster.Data)
		texels := testenv.Eval[[]byte](t, browser, fmt.Sprintf("texels(%q, %d)", base64.StdEncoding.EncodeToString(file), level))
		near(t, ours, picture(ours.Size, min(channels, ours.Channels), raster.Data, func(c, x, y int) float64 {
			return float64(texels[4*(y*ours.W+x)+c]) / 255
		}), tolerance)
	}
	card := testCard(raster.Size{W: 128, H: 64})
	card.Kind = raster.Data
	for _, compression := range blockCompressions {
		t.Run(string(compression), func(t *testing.T) {
			file := mustEncode(t, card, EncodeOptions{Format: DDS, Compression: compression, Mipmaps: true, DX10: true})
			channels := blockFormats[compression].Channels
			agree(t, file, 0, file, channels, 0)
			agree(t, file, 1, withoutTopLevel(file, word(file, 20)), channels, 0)
		})
	}
	size := raster.Size{W: 256, H: 256}
	const readAs8Bits = 0.51 / 255 // signed levels lie between those that come back
	for dxgi, c := range map[int]struct {
		bytes, channels int
		tolerance       float64
	}{71: {8, 4, 0}, 74: {16, 4, 0}, 77: {16, 4, 0}, 83: {16, 2, 0}, 98: {16, 4, 0}, 81: {8, 1, readAs8Bits}, 84: {16, 2, readAs8Bits}} {
		t.Run(fmt.Sprint("random blocks of DXGI format ", dxgi), func(t *testing.T) {
			blocks := randomBlocks(size)[:size.W*size.H/16*c.bytes]
			if c.tolerance > 0 { // this GPU mixes -128 as it is, where the specification has -127
				blocks = bytes.ReplaceAll(blocks, []byte{0x80}, []byte{0x81})
			}
			file := blockFile(dxgi, size, blocks)
			agree(t, file, 0, file, c.channels, c.tolerance)
		})
	}
}
