// A view keeps where one shape is seen from. Drags are in halves of the window's shorter side, with y down.

const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
const scaled = (vector, factor) => vector.map(v => v * factor);

function turned([x, y, z], angle) {
  const sin = Math.sin(angle), cos = Math.cos(angle);
  return [x * cos - y * sin, x * sin + y * cos, z];
}

// The ball rolls under lights that stand still, as on a turntable.
class SphereView {
  static distance = 4.5;
  // Half the window's shorter side, a unit from the eye.
  field = 0.31;
  origin = [0.5, 0.5];

  constructor(material) {
    this.tiles = material.Repeat / 2;
    this.aspect = material.Aspect;
  }

  turn(dx, dy) {
    const step = this.field * (SphereView.distance - 1) * this.tiles;
    this.origin = [this.origin[0] - dx * step, this.origin[1] - dy * step * this.aspect];
  }

  slide(dx, dy) { this.turn(dx, dy); }

  zoom(factor) { this.field = clamp(this.field / factor, 0.03, 0.6); }

  // pixel is the side of one, in halves of the shorter side.
  uniforms(pixel) {
    const step = this.field * pixel;
    // The ball sits a little high, clear of the controls.
    const lens = [[step, 0, 0], [0, step, 0], [0, -0.05 * this.field, -1]];
    return { onSphere: true, eye: [0, 0, SphereView.distance], lens, tiles: this.tiles, origin: this.origin, horizon: 1 };
  }
}

// The eye circles a point of the ground. The unit is a tile's width.
class GroundView {
  static field = 0.34;
  distance = 6;
  yaw = -0.35;
  pitch = 0.52;
  origin = [0.5, 0.5];

  constructor(material) { this.aspect = material.Aspect; }

  turn(dx, dy) {
    this.yaw -= 1.2 * dx;
    this.pitch = clamp(this.pitch + 0.8 * dy, 0.14, Math.PI / 2);
  }

  slide(dx, dy) {
    const [x, y] = turned(scaled([-dx, dy / Math.sin(this.pitch), 0], GroundView.field * this.distance), this.yaw);
    this.origin = [this.origin[0] + x, this.origin[1] - y * this.aspect];
  }

  zoom(factor) { this.distance = clamp(this.distance / factor, 0.25, 60); }

  uniforms(pixel) {
    const sin = Math.sin(this.pitch), cos = Math.cos(this.pitch), step = GroundView.field * pixel;
    const lens = [[step, 0, 0], [0, step * sin, step * cos], [0, cos, -sin]].map(axis => turned(axis, this.yaw));
    return { onSphere: false, eye: scaled(lens[2], -this.distance), lens, tiles: 1, origin: this.origin, horizon: 0.95 * this.distance };
  }
}

// Lets the mouse, fingers and keys on a canvas move the view that current() gives.
function steer(canvas, current, moved) {
  const pointers = new Map();
  const half = () => Math.min(canvas.clientWidth, canvas.clientHeight) / 2;

  canvas.addEventListener("pointerdown", event => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
  });
  for (const end of ["pointerup", "pointercancel"]) canvas.addEventListener(end, event => pointers.delete(event.pointerId));
  canvas.addEventListener("pointermove", event => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    pointers.set(event.pointerId, event);
    const dx = (event.clientX - last.clientX) / half(), dy = (event.clientY - last.clientY) / half();
    const other = [...pointers.values()].find(pointer => pointer !== event);
    if (other) {
      const gap = finger => Math.max(Math.hypot(finger.clientX - other.clientX, finger.clientY - other.clientY), 1);
      current().zoom(gap(event) / gap(last));
      current().slide(dx / 2, dy / 2);
    } else if (event.shiftKey || event.buttons > 1) {
      current().slide(dx, dy);
    } else {
      current().turn(dx, dy);
    }
    moved();
  });
  canvas.addEventListener("contextmenu", event => event.preventDefault());
  canvas.addEventListener("wheel", event => {
    event.preventDefault();
    // A pinch on a trackpad comes as small steps with Ctrl held.
    const pixels = event.deltaY * (event.deltaMode ? 30 : event.ctrlKey ? 6 : 1);
    current().zoom(Math.exp(-clamp(pixels, -300, 300) / 600));
    moved();
  }, { passive: false });
  canvas.addEventListener("keydown", event => {
    const turn = { ArrowLeft: [-0.1, 0], ArrowRight: [0.1, 0], ArrowUp: [0, -0.1], ArrowDown: [0, 0.1] }[event.key];
    const zoom = { "+": 1.2, "=": 1.2, "-": 1 / 1.2 }[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || !(turn || zoom)) return;
    event.preventDefault();
    if (turn) current().turn(...turn);
    else current().zoom(zoom);
    moved();
  });
}
