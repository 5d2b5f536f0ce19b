"use strict";

const byId = (id) => document.getElementById(id);
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

byId("theme").addEventListener("click", () => {
  const root = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  root.dataset.theme = (root.dataset.theme || system) === "dark" ? "light" : "dark";
});

byId("show-initial")?.addEventListener("change", (event) => {
  byId("state").classList.toggle("everything", event.target.checked);
});

/** One buffer of both sides. Rows count from the top here, and from the bottom in all text. */
class View {
  constructor(button) {
    const image = (name) => button.querySelector(`.${name}`);
    this.button = button;
    this.buffer = button.dataset.buffer;
    this.width = Number(button.dataset.width);
    this.height = Number(button.dataset.height);
    this.a = { shown: image("a"), extra: image("extra-a") };
    this.b = image("b") ? { shown: image("b"), extra: image("extra-b") } : this.a;
    this.difference = image("difference");
    this.pixels = new Map();
  }

  spot() {
    const { x, y } = this.button.dataset;
    return x < 0 ? null : { x: Number(x), y: this.height - 1 - Number(y) };
  }

  rgb(image, x, y) {
    if (!this.pixels.has(image)) {
      const context = new OffscreenCanvas(this.width, this.height).getContext("2d");
      context.drawImage(image, 0, 0);
      this.pixels.set(image, context.getImageData(0, 0, this.width, this.height).data);
    }
    const at = 4 * (y * this.width + x);
    return [...this.pixels.get(image).subarray(at, at + 3)];
  }

  values(side, x, y) {
    const extra = side.extra ? this.rgb(side.extra, x, y) : [255, 0, 0];
    const packed = (extra[0] << 16) | (extra[1] << 8) | extra[2];
    if (this.buffer === "depth") {
      return [(packed / 0xffffff).toFixed(7)];
    }
    return this.buffer === "stencil" ? [packed] : [...this.rgb(side.shown, x, y), extra[0]];
  }

  /** The next marked pixel in reading order, a strong one if there is any. */
  nextDifference(from) {
    this.rgb(this.difference, 0, 0);
    const data = this.pixels.get(this.difference);
    const count = this.width * this.height;
    const strong = (at) => data[at] > data[at + 2];
    const slight = (at) => data[at] < data[at + 2];
    for (const isMarked of [strong, slight]) {
      for (let step = 1; step <= count; step++) {
        const pixel = (from.y * this.width + from.x + step) % count;
        if (isMarked(4 * pixel)) {
          return { x: pixel % this.width, y: Math.floor(pixel / this.width) };
        }
      }
    }
    return null;
  }
}

/** The panes, which share one picture, zoom, centre and cursor. */
class Viewer {
  static MAX_ZOOM = 64;
  static GRID_ZOOM = 12;
  static VALUES_ZOOM = 56;
  static DIFFERENCE_ZOOM = 16;

  constructor(views) {
    this.views = views;
    this.panes = byId("panes");
    this.listen();
    this.show(views.find((view) => view.button.ariaPressed === "true") ?? views[0]);
  }

  show(view) {
    const isSameSize = this.view?.width === view.width && this.view?.height === view.height;
    this.view?.pixels.clear();
    this.view = view;
    this.unvisitedSpot = view.spot();
    this.views.forEach((other) => (other.button.ariaPressed = String(other === view)));
    byId("view-title").textContent = view.button.querySelector("strong").textContent;
    if (isSameSize) {
      this.draw();
    } else {
      this.cursor = view.spot() ?? { x: view.width >> 1, y: view.height >> 1 };
      this.fit();
    }
  }

  fitZoom() {
    const { clientWidth, clientHeight } = byId("pane-difference").querySelector("canvas");
    return Math.min(clientWidth / this.view.width, clientHeight / this.view.height);
  }

  fit() {
    const height = (byId("pane-difference").clientWidth * this.view.height) / this.view.width;
    this.panes.style.setProperty("--pane-height", `${Math.round(clamp(height, 200, 460))}px`);
    this.zoom = this.fitZoom();
    this.centre = { x: this.view.width / 2, y: this.view.height / 2 };
    this.draw();
  }

  /** Zooms about the cursor, by powers of two so that pixels stay square. */
  zoomBy(direction) {
    const level = Math.log2(this.zoom);
    const zoom = 2 ** (direction > 0 ? Math.floor(level) + 1 : Math.ceil(level) - 1);
    if (zoom <= this.fitZoom()) {
      this.fit();
      return;
    }
    const before = this.zoom;
    this.zoom = Math.min(zoom, Math.max(before, Viewer.MAX_ZOOM));
    for (const axis of ["x", "y"]) {
      const anchor = this.cursor[axis] + 0.5;
      this.centre[axis] = anchor + ((this.centre[axis] - anchor) * before) / this.zoom;
    }
    this.draw();
  }

  moveCursor(x, y, follow) {
    this.cursor = { x: clamp(x, 0, this.view.width - 1), y: clamp(y, 0, this.view.height - 1) };
    if (follow && this.zoom > this.fitZoom()) {
      this.centre = { x: this.cursor.x + 0.5, y: this.cursor.y + 0.5 };
    }
    this.draw();
  }

  goToNextDifference() {
    const next = this.unvisitedSpot ?? this.view.nextDifference(this.cursor);
    this.unvisitedSpot = null;
    if (next) {
      this.zoom = Math.max(this.zoom, Viewer.DIFFERENCE_ZOOM);
      this.moveCursor(next.x, next.y, true);
    }
  }

  toggleSwipe() {
    const isOn = byId("swipe-mode").ariaPressed !== "true";
    byId("swipe-mode").ariaPressed = String(isOn);
    byId("swipe").hidden = byId("pane-swipe").hidden = !isOn;
    byId("pane-a").hidden = byId("pane-b").hidden = isOn;
    this.draw();
  }

  step(direction) {
    const count = this.views.length;
    this.show(this.views[(this.views.indexOf(this.view) + direction + count) % count]);
  }

  origin(canvas) {
    return {
      x: Math.round(canvas.clientWidth / 2 - this.centre.x * this.zoom),
      y: Math.round(canvas.clientHeight / 2 - this.centre.y * this.zoom),
    };
  }

  draw() {
    const { view, cursor } = this;
    this.isFitted = this.zoom <= this.fitZoom();
    this.drawPane("pane-a", [view.a]);
    this.drawPane("pane-b", [view.b]);
    this.drawPane("pane-swipe", [view.a, view.b]);
    this.drawPane("pane-difference", [{ shown: view.difference, isMarks: true }]);
    const text = (side) => view.values(side, cursor.x, cursor.y).join(", ");
    const place = `(${cursor.x}, ${view.height - 1 - cursor.y})`;
    byId("readout").textContent = `${place}   A: ${text(view.a)}   B: ${text(view.b)}`;
    byId("zoom").textContent = `${Number(this.zoom.toFixed(1))}\u00d7`;
  }

  /** A second side covers the first to the right of the swipe. */
  drawPane(id, sides) {
    if (byId(id).hidden) {
      return;
    }
    const canvas = byId(id).querySelector("canvas");
    const { clientWidth: width, clientHeight: height } = canvas;
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    const context = canvas.getContext("2d");
    context.scale(devicePixelRatio, devicePixelRatio);
    context.imageSmoothingEnabled = this.zoom < 2;
    const origin = this.origin(canvas);
    const split = Math.round((width * byId("swipe").value) / 100);
    sides.forEach((side, index) => {
      context.save();
      context.clip(new Path2D(`M${index * split} 0H${width}V${height}H${index * split}Z`));
      const size = [this.view.width * this.zoom, this.view.height * this.zoom];
      context.drawImage(side.shown, origin.x, origin.y, ...size);
      if (this.zoom >= Viewer.GRID_ZOOM) {
        this.drawCells(context, side, origin, width, height);
      }
      context.restore();
    });
    if (sides.length > 1) {
      context.fillStyle = "#fff";
      context.fillRect(split - 1, 0, 2, height);
    }
    this.drawCursor(context, origin);
  }

  drawCells(context, side, origin, width, height) {
    const { view, zoom } = this;
    context.strokeStyle = "#8884";
    context.font = "11px monospace";
    context.textAlign = "center";
    const first = (offset) => Math.max(0, Math.floor(-offset / zoom));
    for (let y = first(origin.y); y < view.height && origin.y + y * zoom < height; y++) {
      for (let x = first(origin.x); x < view.width && origin.x + x * zoom < width; x++) {
        const [left, top] = [origin.x + x * zoom, origin.y + y * zoom];
        context.strokeRect(left + 0.5, top + 0.5, zoom, zoom);
        if (zoom >= Viewer.VALUES_ZOOM && !side.isMarks) {
          context.fillStyle = view.rgb(side.shown, x, y)[1] > 140 ? "#000" : "#fff";
          view.values(side, x, y).forEach((value, line) => {
            context.fillText(value, left + zoom / 2, top + 16 + 13 * line);
          });
        }
      }
    }
  }

  drawCursor(context, origin) {
    const size = Math.max(this.zoom, 9);
    const corner = (axis) => origin[axis] + (this.cursor[axis] + 0.5) * this.zoom - size / 2;
    for (const [colour, width] of [["#000", 3.5], ["#fff", 1.5]]) {
      context.strokeStyle = colour;
      context.lineWidth = width;
      context.strokeRect(corner("x"), corner("y"), size, size);
    }
  }

  point(event) {
    const canvas = event.target;
    if (event.buttons && canvas.parentElement.id === "pane-swipe" && this.zoom <= this.fitZoom()) {
      byId("swipe").value = (100 * event.offsetX) / canvas.clientWidth;
    } else if (event.buttons) {
      this.centre.x -= event.movementX / this.zoom;
      this.centre.y -= event.movementY / this.zoom;
    }
    const origin = this.origin(canvas);
    const pixel = (offset, start) => Math.floor((offset - start) / this.zoom);
    this.moveCursor(pixel(event.offsetX, origin.x), pixel(event.offsetY, origin.y), false);
  }

  press(event) {
    const stride = event.shiftKey ? 10 : 1;
    const move = (dx, dy) => () =>
      this.moveCursor(this.cursor.x + dx * stride, this.cursor.y + dy * stride, true);
    const action = {
      ArrowLeft: move(-1, 0),
      ArrowRight: move(1, 0),
      ArrowUp: move(0, -1),
      ArrowDown: move(0, 1),
      "+": () => this.zoomBy(1),
      "=": () => this.zoomBy(1),
      "-": () => this.zoomBy(-1),
      0: () => this.fit(),
      n: () => this.goToNextDifference(),
      s: () => this.toggleSwipe(),
      "[": () => this.step(-1),
      "]": () => this.step(1),
    }[event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  }

  listen() {
    const onClick = (id, action) => byId(id).addEventListener("click", action);
    onClick("zoom-in", () => this.zoomBy(1));
    onClick("zoom-out", () => this.zoomBy(-1));
    onClick("fit", () => this.fit());
    onClick("next", () => this.goToNextDifference());
    onClick("swipe-mode", () => this.toggleSwipe());
    byId("swipe").addEventListener("input", () => this.draw());
    this.views.forEach((view) => view.button.addEventListener("click", () => this.show(view)));
    this.panes.addEventListener("keydown", (event) => this.press(event));
    for (const canvas of this.panes.querySelectorAll("canvas")) {
      canvas.addEventListener("pointerdown", (event) => this.point(event));
      canvas.addEventListener("pointermove", (event) => this.point(event));
      canvas.addEventListener("wheel", (event) => {
        // Until the panes are clicked or tabbed to, the wheel scrolls the page.
        if (document.activeElement === this.panes) {
          event.preventDefault();
          this.zoomBy(-event.deltaY);
        }
      });
    }
    addEventListener("resize", () => (this.isFitted ? this.fit() : this.draw()));
  }
}

addEventListener("load", () => {
  const views = [...document.querySelectorAll(".views button")].map((button) => new View(button));
  if (views.length > 0) {
    new Viewer(views);
  }
});
