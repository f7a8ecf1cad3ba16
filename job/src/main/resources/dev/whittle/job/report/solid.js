// Draws curves and polyhedra with three.js, where WebGL is to be had.

import * as THREE from "./three.module.min.js";
import { html } from "./dom.js";
import { colourOf } from "./paint.js";
import { theme } from "./theme.js";

const TUBE_PIXELS = 2.6;

export class SolidRenderer {
  #renderer;
  #world = new THREE.Scene();
  #lamp = new THREE.DirectionalLight(0xffffff, 1.9);
  #parts = new THREE.Group();
  #dot = roundDot();
  #setTubeRadius = null;

  /** Returns null without WebGL. Asking first keeps three.js from logging an error. */
  static on(canvas) {
    const context = canvas.getContext("webgl2", { antialias: true, preserveDrawingBuffer: true });
    return context && new SolidRenderer(new THREE.WebGLRenderer({ canvas, context }));
  }

  constructor(renderer) {
    this.#renderer = renderer;
    this.#world.add(new THREE.AmbientLight(0xffffff, 1.3), this.#lamp, this.#parts);
  }

  /** False while the browser has taken the context away. */
  get works() {
    return !this.#renderer.getContext().isContextLost();
  }

  show(scene, dotSize) {
    for (const part of this.#parts.children) {
      part.geometry.dispose();
      part.material.dispose();
      part.dispose?.();
    }
    this.#parts.clear();
    this.#setTubeRadius = null;
    this.#world.background = new THREE.Color(theme.card);
    this.#world.fog = new THREE.Fog(theme.card);
    for (const shade of scene.shades) {
      this.#parts.add(
        new THREE.Points(
          geometryOf(shade.points),
          new THREE.PointsMaterial({
            color: colourOf(shade),
            size: dotSize + 0.5,
            sizeAttenuation: false,
            map: this.#dot,
            transparent: true,
            opacity: 0.85,
            alphaTest: 0.05,
            depthWrite: false,
          }),
        ),
      );
    }
    this.#parts.add(...(scene.faces ? polyhedron(scene) : this.#curve(scene)));
  }

  render(camera, view) {
    const eye = camera.position.dot(new THREE.Vector3(...view.toward));
    const span = Math.max(1.5, Math.min(view.width, view.height) / view.scale / 2);
    // What lies further back fades, which gives a parallel projection its depth.
    this.#world.fog.near = eye - 0.3 * span;
    this.#world.fog.far = eye + 2.6 * span;
    this.#lamp.position.set(-0.45, 0.6, 0.75).applyQuaternion(camera.quaternion);
    this.#setTubeRadius?.(TUBE_PIXELS / view.scale);
    this.#renderer.setDrawingBufferSize(view.width, view.height, devicePixelRatio);
    this.#renderer.render(this.#world, camera);
  }

  /** Rods and beads, which keep their width on the screen at any zoom. */
  #curve(scene) {
    const loops = [scene.vertices, ...scene.others].map((loop) =>
      loop.map((vertex) => new THREE.Vector3(...vertex)),
    );
    const corners = loops.flat();
    const following = loops.flatMap((loop) => [...loop.slice(1), loop[0]]);
    const copies = (geometry, material) => {
      const mesh = new THREE.InstancedMesh(geometry, material, corners.length);
      // Drawn after the cloud, which must not hide it.
      return Object.assign(mesh, { frustumCulled: false, renderOrder: 1 });
    };
    const tube = () => new THREE.CylinderGeometry(1, 1, 1, 10, 1, true).translate(0, 0.5, 0);
    const paint = () =>
      new THREE.MeshPhongMaterial({ color: theme.shape, shininess: 40, transparent: true });
    const rods = copies(tube(), paint());
    const beads = copies(new THREE.SphereGeometry(1, 10, 8), paint());
    // The far wall of a wider tube breaks the strand behind it, as in a knot diagram.
    const margins = copies(
      tube(),
      new THREE.MeshBasicMaterial({ color: theme.card, side: THREE.BackSide, transparent: true }),
    );
    const [matrix, turn, size, along] = [
      new THREE.Matrix4(),
      new THREE.Quaternion(),
      new THREE.Vector3(),
      new THREE.Vector3(),
    ];
    const upright = new THREE.Vector3(0, 1, 0);
    this.#setTubeRadius = (radius) => {
      corners.forEach((corner, i) => {
        const length = along.subVectors(following[i], corner).length();
        turn.setFromUnitVectors(upright, along.normalize());
        rods.setMatrixAt(i, matrix.compose(corner, turn, size.set(radius, length, radius)));
        margins.setMatrixAt(
          i,
          matrix.compose(corner, turn, size.set(2.4 * radius, length, 2.4 * radius)),
        );
        beads.setMatrixAt(i, matrix.compose(corner, turn, size.setScalar(1.2 * radius)));
      });
      for (const mesh of [rods, beads, margins]) mesh.instanceMatrix.needsUpdate = true;
    };
    return [rods, beads, margins];
  }
}

function polyhedron({ vertices, faces }) {
  const triangles = faces.flatMap((face) =>
    face.slice(2).flatMap((last, i) => [face[0], face[i + 1], last]),
  );
  const edges = faces.flatMap((face) =>
    face.flatMap((a, i) => {
      const b = face[(i + 1) % face.length];
      return a < b ? [a, b] : [];
    }),
  );
  // The offset lets the edges, and points that lie on a face, show in front of it.
  const skin = new THREE.MeshLambertMaterial({
    color: theme.face,
    flatShading: true,
    polygonOffset: true,
    polygonOffsetFactor: 1,
    polygonOffsetUnits: 1,
  });
  const wire = new THREE.LineBasicMaterial({ color: theme.shape, transparent: true, opacity: 0.6 });
  return [
    new THREE.Mesh(geometryOf(vertices).setIndex(triangles), skin),
    new THREE.LineSegments(geometryOf(vertices).setIndex(edges), wire),
  ];
}

const geometryOf = (points) =>
  new THREE.BufferGeometry().setAttribute(
    "position",
    new THREE.Float32BufferAttribute(points.flat(), 3),
  );

function roundDot() {
  const canvas = html("canvas", { width: 32, height: 32 });
  const pen = canvas.getContext("2d");
  pen.fillStyle = "#ffffff";
  pen.arc(16, 16, 15, 0, 2 * Math.PI);
  pen.fill();
  return new THREE.CanvasTexture(canvas);
}
