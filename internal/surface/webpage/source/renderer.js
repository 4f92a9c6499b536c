// Draws a quick picture while the view moves, then a fine one, and then nothing more.

// Where each pass puts its ray in a pixel, in sixteenths. No two share a row or a column.
const rays = [[1, -3], [-1, 3], [5, 1], [-3, -5], [-5, 5], [-7, -1], [3, 7], [7, -7]];
// A driver resets a GPU that spends seconds on one call, so a large picture is drawn in bands.
const mostPixels = 3840 * 2160, bandPixels = 1 << 19;
// In milliseconds: the time for a quick picture, the rest before a fine one, and the most for refining that.
const frameTime = 30, restTime = 120, refineTime = 3000;

class Renderer {
  #passes = 0;
  #refinedFor = 0;
  #changedAt = -Infinity;
  #stale = true;
  #running = false;
  // The share of the canvas's width that a quick picture has. It follows the device's speed.
  #quickScale = 0.5;
  // Until it has shown otherwise, a device is taken to need a quick picture before each fine one.
  #slow = true;
  #scenes = {};

  // scene() gives the tiling's name and the view's and the lights' uniforms, for a pixel of some size.
  static async start(canvas, material, blobs, scene) {
    const gl = canvas.getContext("webgl2", { antialias: false, depth: false, preserveDrawingBuffer: true });
    if (!gl) throw new Error("this browser has no WebGL 2, or it is turned off");
    const textures = [];
    for (const [i, picture] of material.Pictures.entries()) textures.push(await loadTexture(gl, blobs[i], picture));
    return new Renderer(gl, material, textures, scene);
  }

  constructor(gl, material, textures, scene) {
    Object.assign(this, { gl, material, textures, scene, canvas: gl.canvas, finish: pass(gl, material.Finish) });
    this.fixed = {
      aspect: material.Aspect, texels: material.Texels, depth: material.Depth, lowest: material.Lowest, highest: material.Highest,
      exposure: material.Exposure, glowScale: material.GlowScale || 1, premultiplied: material.Pictures[0].Premultiply,
    };
    const floats = gl.getExtension("EXT_color_buffer_float") ?? gl.getExtension("EXT_color_buffer_half_float");
    this.format = floats ? gl.RGBA16F : gl.SRGB8_ALPHA8;
  }

  // Starts the picture afresh.
  async redraw({ moving = false } = {}) {
    this.#stale = true;
    if (moving) this.#changedAt = performance.now();
    if (this.#running) return;
    this.#running = true;
    this.canvas.ariaBusy = "true";
    try {
      while (this.#unfinished() && !this.gl.isContextLost()) {
        await new Promise(requestAnimationFrame);
        await this.#step();
      }
    } finally {
      this.#running = false;
      this.canvas.ariaBusy = "false";
    }
  }

  #unfinished() {
    // The rays come in opposite pairs.
    return this.#stale || this.#passes % 2 === 1 || this.#passes < rays.length && this.#refinedFor < refineTime;
  }

  async #step() {
    const began = performance.now(), moving = began - this.#changedAt < restTime, stale = this.#fit() || this.#stale;
    this.#stale = false;
    if (stale) this.#passes = this.#refinedFor = 0;
    if (moving && !stale) return;
    const quick = stale && (moving || this.#slow);
    if (quick) this.#draw(this.#quickScale, [0, 0], 1, 1);
    else this.#draw(1, rays[this.#passes++], 0.45, 1 / this.#passes);
    // Waiting keeps a slow device from queueing pictures that are already out of date.
    const { gl } = this, fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    while (gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED) await new Promise(resume => setTimeout(resume, 2));
    gl.deleteSync(fence);
    const took = performance.now() - began;
    if (quick) {
      this.#quickScale = clamp(this.#quickScale * clamp(Math.sqrt(frameTime / took), 0.5, 1.1), 0.15, 1);
    } else {
      this.#refinedFor += took;
      this.#slow = took > restTime;
    }
  }

  // Gives the canvas the screen's own pixels, and reports whether it changed.
  #fit() {
    const { gl, canvas } = this, sides = [canvas.clientWidth, canvas.clientHeight];
    const ratio = Math.min(devicePixelRatio, Math.sqrt(mostPixels / (sides[0] * sides[1])), gl.getParameter(gl.MAX_TEXTURE_SIZE) / Math.max(...sides));
    const [width, height] = sides.map(side => Math.max(Math.round(side * ratio), 1));
    if (this.framebuffer && width === canvas.width && height === canvas.height) return false;
    Object.assign(canvas, { width, height });
    this.layers?.forEach(texture => gl.deleteTexture(texture));
    gl.deleteFramebuffer(this.framebuffer ?? null);
    this.layers = [emptyTexture(gl, this.format, width, height, false)];
    if (this.material.GlowScale) this.layers.push(emptyTexture(gl, this.format, width, height, true));
    this.framebuffer = target(gl, this.layers);
    return true;
  }

  // Traces one ray for each pixel of a picture at that scale, and gives it a share of what is shown.
  #draw(scale, [jitterX, jitterY], sharpness, share) {
    const { gl, canvas, material } = this, [traced, glow] = this.layers;
    const width = Math.ceil(canvas.width * scale), height = Math.ceil(canvas.height * scale);
    const { tiling, uniforms } = this.scene(2 / Math.min(width, height));
    const { Source, Samplers } = material.Tilings[tiling];
    this.#scenes[tiling] ??= pass(gl, Source);

    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
    if (share === 1) gl.clear(gl.COLOR_BUFFER_BIT);
    gl.enable(gl.BLEND);
    gl.blendColor(0, 0, 0, share);
    gl.blendFunc(gl.CONSTANT_ALPHA, gl.ONE_MINUS_CONSTANT_ALPHA);
    const values = { ...this.fixed, ...uniforms, sharpness, middle: [width / 2 + jitterX / 16, height / 2 + jitterY / 16] };
    for (const { Name, Picture } of Samplers) values[Name] = this.textures[Picture];
    for (let y = 0, rows = 2 * Math.ceil(bandPixels / width / 2); y < height; y += rows) {
      gl.viewport(0, y, width, Math.min(rows, height - y));
      this.#scenes[tiling](values);
      gl.flush();
    }
    gl.disable(gl.BLEND);

    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.viewport(0, 0, canvas.width, canvas.height);
    if (glow) {
      gl.bindTexture(gl.TEXTURE_2D, glow);
      gl.generateMipmap(gl.TEXTURE_2D);
    }
    this.finish({
      traced, glow: glow ?? traced, glowScale: material.GlowScale,
      size: [canvas.width, canvas.height], filled: [width / canvas.width, height / canvas.height],
    });
  }
}
