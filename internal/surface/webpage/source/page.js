// Ties the page's controls to the renderer.

const [canvas, form, footer, details, message, hint] = ["canvas", "form", "footer", "details", "#message", "#hint"].map(name => document.querySelector(name));

// Each map is in the page once, as an image. Browsers refuse to save or fetch a long data URL.
const blobs = [...document.images].map(image => {
  const [head, base64] = image.getAttribute("src").split(";base64,");
  const text = atob(base64), bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const blob = new Blob([bytes], { type: head.slice("data:".length) });
  image.closest("a")?.setAttribute("href", URL.createObjectURL(blob));
  return blob;
});

const views = { sphere: new SphereView(material), ground: new GroundView(material) };

function scene(pixel) {
  const { shape, tiling, light } = form.elements;
  const studio = material.Studios[shape.value], swung = towards => turned(towards, -light.value * Math.PI / 180);
  return {
    tiling: tiling?.value ?? "plain",
    uniforms: {
      ...views[shape.value].uniforms(pixel),
      key: swung(studio.Key), up: studio.Up, keyColor: studio.KeyColor, skyColor: studio.SkyColor, floorColor: studio.FloorColor, emissionGain: studio.EmissionGain,
      boxTowards: studio.Boxes.map(box => swung(box.Towards)), boxColor: studio.Boxes.map(box => box.Color), boxSize: studio.Boxes.map(box => [box.Size, box.Soft]),
    },
  };
}

function show(failure) {
  document.body.classList.toggle("failed", Boolean(failure));
  message.textContent = failure ? `The material cannot be shown lit (${failure.message}), but you can save its maps.` : "";
  footer.hidden = details.open = Boolean(failure);
  if (failure) canvas.ariaBusy = "false";
}

let renderer;
const redraw = options => renderer?.redraw(options).catch(show);

async function start() {
  renderer = await Renderer.start(canvas, material, blobs, scene);
  show();
  redraw();
}

steer(canvas, () => views[form.elements.shape.value], () => {
  hint.className = "done";
  redraw({ moving: true });
});
form.addEventListener("input", event => redraw({ moving: event.target.type === "range" }));
canvas.addEventListener("pointerdown", () => details.open = false);
addEventListener("resize", () => redraw({ moving: true }));
canvas.addEventListener("webglcontextlost", event => {
  event.preventDefault(); // which asks for it back
  renderer = undefined;
  show(new Error("the graphics driver stopped"));
});
canvas.addEventListener("webglcontextrestored", () => start().catch(show));
start().catch(show);
