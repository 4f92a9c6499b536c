// What the renderer needs of WebGL: programs that fill a target, and textures.

const preamble = "#version 300 es\nprecision highp float;\nprecision highp int;\nprecision highp sampler2D;\n";
const bigTriangle = "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }";

// Compiles a fragment shader. Returns a function that fills the target with it, given its uniforms by name.
function pass(gl, fragment) {
  const program = gl.createProgram();
  for (const [type, source] of [[gl.VERTEX_SHADER, bigTriangle], [gl.FRAGMENT_SHADER, fragment]]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, preamble + source);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(gl.getShaderInfoLog(shader));
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(gl.getProgramInfoLog(program));

  const uniforms = Array.from({ length: gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS) }, (_, i) => {
    const { name, type } = gl.getActiveUniform(program, i);
    return { name: name.replace("[0]", ""), type, location: gl.getUniformLocation(program, name) };
  });
  return values => {
    gl.useProgram(program);
    uniforms.filter(u => u.type === gl.SAMPLER_2D).forEach(({ name, location }, unit) => {
      gl.activeTexture(gl.TEXTURE0 + unit);
      gl.bindTexture(gl.TEXTURE_2D, values[name]);
      gl.uniform1i(location, unit);
    });
    for (const { name, type, location } of uniforms) {
      if (type === gl.FLOAT || type === gl.BOOL) gl.uniform1f(location, values[name]);
      if (type === gl.FLOAT_VEC2) gl.uniform2fv(location, values[name].flat());
      if (type === gl.FLOAT_VEC3) gl.uniform3fv(location, values[name].flat());
      if (type === gl.FLOAT_MAT3) gl.uniformMatrix3fv(location, false, values[name].flat());
    }
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  };
}

function emptyTexture(gl, format, width, height, mipmaps) {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texStorage2D(gl.TEXTURE_2D, mipmaps ? 32 - Math.clz32(Math.max(width, height)) : 1, format, width, height);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, mipmaps ? gl.LINEAR_MIPMAP_LINEAR : gl.LINEAR);
  return texture;
}

// Makes a framebuffer of textures, and binds it.
function target(gl, textures) {
  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  textures.forEach((texture, i) => gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0 + i, gl.TEXTURE_2D, texture, 0));
  gl.drawBuffers(textures.map((_, i) => gl.COLOR_ATTACHMENT0 + i));
  return framebuffer;
}

// The browser would do this under the sRGB curve, and so darken what is partly clear.
function premultiplied(gl, straight, width, height) {
  const texture = emptyTexture(gl, gl.SRGB8_ALPHA8, width, height, true);
  const framebuffer = target(gl, [texture]);
  gl.viewport(0, 0, width, height);
  pass(gl, `uniform sampler2D straight;
    out vec4 color;
    void main() { color = texelFetch(straight, ivec2(gl_FragCoord), 0); color.rgb *= color.a; }`)({ straight });
  gl.deleteFramebuffer(framebuffer);
  gl.deleteTexture(straight);
  return texture;
}

// Makes a repeating texture of a file, reduced if the device cannot hold it.
async function loadTexture(gl, blob, { SRGB: srgb, Premultiply: premultiply }) {
  const options = { premultiplyAlpha: "none", colorSpaceConversion: "none" };
  let bitmap = await createImageBitmap(blob, options);
  const fit = gl.getParameter(gl.MAX_TEXTURE_SIZE) / Math.max(bitmap.width, bitmap.height);
  const [width, height] = [bitmap.width, bitmap.height].map(side => Math.max(Math.floor(side * Math.min(fit, 1)), 1));
  if (fit < 1) bitmap = await createImageBitmap(bitmap, { ...options, resizeWidth: width, resizeHeight: height, resizeQuality: "high" });
  let texture = emptyTexture(gl, srgb ? gl.SRGB8_ALPHA8 : gl.RGBA8, width, height, true);
  gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, gl.RGBA, gl.UNSIGNED_BYTE, bitmap);
  bitmap.close();
  // Otherwise mipmaps would bring the colour that a cut-out hides into view.
  if (premultiply) texture = premultiplied(gl, texture, width, height);

  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.generateMipmap(gl.TEXTURE_2D);
  const anisotropy = gl.getExtension("EXT_texture_filter_anisotropic");
  // With it, Mesa's software renderer crawls, and speckles the relief.
  if (anisotropy && !gl.getParameter(gl.RENDERER).includes("llvmpipe")) {
    gl.texParameterf(gl.TEXTURE_2D, anisotropy.TEXTURE_MAX_ANISOTROPY_EXT, Math.min(8, gl.getParameter(anisotropy.MAX_TEXTURE_MAX_ANISOTROPY_EXT)));
  }
  return texture;
}
