// The large picture of a shape, which turns, moves and zooms by pointer and by keyboard.

import * as THREE from "./three.module.min.js";
import { OrbitControls } from "./OrbitControls.js";
import { byId } from "./dom.js";
import { paintCorner, paintScale, paintScene, surface } from "./paint.js";
import { axes, everything, firstView, viewOf } from "./scene.js";
import { SolidRenderer } from "./solid.js";

const KEY_TURN = Math.PI / 24;
const KEY_PIXELS = 30;
const KEY_ZOOM = 1.25;

/** Points further than this many shapes' sizes are clipped, to keep the depth buffer exact. */
const FURTHEST = 1e4;

const vector = (xyz) => new THREE.Vector3(...xyz);

export class Viewer {
  #stage = byId("stage");
  #camera = new THREE.OrthographicCamera();
  #controls = null;
  #solid;
  #scene = null;
  #label = "";
  #distance = 1;
  #frame = 0;

  constructor() {
    this.#stage.onkeydown = (event) => this.#press(event);
    this.#stage.ondblclick = () => this.#reset();
    byId("fit-shape").onclick = () => this.#fit(this.#scene.vertices);
    byId("fit-cloud").onclick = () => this.#fit(everything(this.#scene));
    byId("solid").addEventListener("webglcontextlost", () => this.#drawSoon());
    new ResizeObserver(() => this.#drawSoon()).observe(this.#stage);
  }

  /** Shows a scene with a label at its sharpest corner, and returns how to handle it. */
  show(scene, label) {
    this.#scene = scene;
    this.#label = label;
    if (!scene.flat) {
      if (this.#solid === undefined) this.#solid = SolidRenderer.on(byId("solid"));
      this.#solid?.show(scene, this.#dotSize());
    }
    this.#reset();
    if (scene.flat)
      return "Drag or use the arrow keys to move it; scroll or press + and − to zoom.";
    return (
      "Drag or use the arrow keys to turn it, with Shift to move it; scroll or press + and − to zoom." +
      (this.#solid ? "" : " This browser has no WebGL, so the picture is plainer.")
    );
  }

  #dotSize() {
    return this.#scene.cloud.length > 2000 ? 2.4 : 3.2;
  }

  #reset() {
    const { flat } = this.#scene;
    const points = everything(this.#scene);
    const furthest = points.reduce((most, point) => Math.max(most, Math.hypot(...point)), 2);
    this.#distance = 3 * Math.min(furthest, FURTHEST);
    this.#camera.far = 2 * this.#distance;
    this.#camera.up.set(0, flat ? 1 : 0, flat ? 0 : 1);

    // The controls take their axis from the camera when they are made.
    this.#controls?.dispose();
    this.#controls = new OrbitControls(this.#camera, this.#stage);
    this.#controls.zoomToCursor = true;
    if (flat) {
      this.#controls.enableRotate = false;
      this.#controls.mouseButtons.LEFT = THREE.MOUSE.PAN;
      this.#controls.touches.ONE = THREE.TOUCH.PAN;
    }
    this.#controls.addEventListener("change", () => this.#drawSoon());
    this.#look(firstView(this.#scene, this.#stage.clientWidth, this.#stage.clientHeight));
  }

  #fit(points) {
    const view = this.#view();
    this.#look(viewOf(points, view, view.width, view.height));
  }

  #look({ centre, toward, scale }) {
    this.#controls.target.copy(vector(centre));
    this.#camera.position.copy(vector(centre)).addScaledVector(vector(toward), this.#distance);
    this.#camera.zoom = scale;
    this.#controls.update();
    this.#draw();
  }

  /** What the camera sees now. Its frustum is measured in pixels, so its zoom is the scale. */
  #view() {
    const [right, up, toward] = [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ].map((axis) => vector(axis).applyQuaternion(this.#camera.quaternion).toArray());
    const { clientWidth: width, clientHeight: height } = this.#stage;
    return {
      right,
      up,
      toward,
      centre: this.#controls.target.toArray(),
      scale: this.#camera.zoom,
      width,
      height,
    };
  }

  #press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const view = this.#view();
    const arrow = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[
      event.key
    ];
    const zoom = { "+": KEY_ZOOM, "=": KEY_ZOOM, "-": 1 / KEY_ZOOM }[event.key];
    if (zoom) {
      this.#look({ ...view, scale: view.scale * zoom });
    } else if (arrow && (this.#scene.flat || event.shiftKey)) {
      const [x, y] = arrow.map((sign) => (sign * KEY_PIXELS) / view.scale);
      this.#look({
        ...view,
        centre: view.centre.map((c, i) => c - x * view.right[i] - y * view.up[i]),
      });
    } else if (arrow) {
      const tilt = THREE.MathUtils.clamp(
        Math.acos(view.toward[2]) + arrow[1] * KEY_TURN,
        0.01,
        Math.PI - 0.01,
      );
      const turn = Math.atan2(view.right[1], view.right[0]) - arrow[0] * KEY_TURN;
      this.#look({ ...view, ...axes(tilt, turn) });
    } else if (event.key === "0") {
      this.#reset();
    } else {
      return;
    }
    event.preventDefault();
  }

  #drawSoon() {
    this.#frame ||= requestAnimationFrame(() => this.#draw());
  }

  #draw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    if (!this.#scene || !this.#stage.clientWidth) return;
    const view = this.#view();
    const [x, y] = [view.width / 2, view.height / 2];
    Object.assign(this.#camera, {
      left: -x,
      right: x,
      top: y,
      bottom: -y,
    }).updateProjectionMatrix();

    const pen = surface(byId("overlay"), view.width, view.height);
    const solid = !this.#scene.flat && this.#solid?.works;
    byId("solid").hidden = !solid;
    if (solid) {
      this.#solid.render(this.#camera, view);
    } else {
      paintScene(pen, this.#scene, view, { line: 2, dot: this.#dotSize(), edges: true });
    }
    paintScale(pen, this.#scene, view);
    paintCorner(pen, this.#scene, view, this.#label);
  }
}
