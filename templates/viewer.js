// Added to trimesh's viewer, whose scene, camera and controls it uses. The arrow keys turn the
// model. The editor can swap in another, which then faces the way that the last one did.
(function whenLoaded() {
  if (!window.controls) return setTimeout(whenLoaded, 10);
  const LARGE = 3; // metres
  const FRAMED = 1.4;
  const frame = window.frameElement ?? document.body;
  let shown = scene.children.find((child) => child !== tracklight);
  scene.attach(camera);

  function turn(by) {
    camera.position.sub(controls.target).applyQuaternion(by).add(controls.target);
    camera.up.applyQuaternion(by);
    controls.update();
    render();
  }

  // On a large antenna a wire or a tube is under a pixel wide, but a line never is.
  function outline(model) {
    const size = (part) => new THREE.Box3().setFromObject(part).getSize(new THREE.Vector3()).length();
    if (size(model) < LARGE) return;
    const long = [];
    model.traverse((part) => part.isMesh && size(part) > LARGE / 5 && long.push(part));
    for (const part of long) {
      const color = part.material.color.clone().multiplyScalar(0.55);
      part.add(new THREE.Mesh(part.geometry, new THREE.MeshBasicMaterial({ color, wireframe: true })));
    }
  }

  function replace(gltf) {
    const [own] = gltf.cameras, old = shown, facing = camera.quaternion.clone();
    scene.remove(old).add((shown = gltf.scene));
    outline(shown);
    own.getWorldPosition(camera.position);
    Object.assign(camera, { near: own.near, far: own.far }).updateProjectionMatrix();
    camera.up.set(0, 1, 0);
    centerControls(shown, camera, controls);
    controls.update();
    turn(frame.dataset.turned ? facing.multiply(camera.quaternion.clone().invert()) : facing.identity());
    old.traverse((part) => [part.geometry, part.material].forEach((held) => held?.dispose()));
    frame.dispatchEvent(new Event("shown"));
  }

  function swap() {
    const model = frame.model;
    if (model) loader.parse(model.buffer, "", (gltf) => model === frame.model && replace(gltf));
  }

  // The camera stands where a view of this width to height shows it all. A narrower one zooms out.
  function fit() {
    camera.zoom = Math.min(1, innerWidth / innerHeight / FRAMED || 1);
    camera.updateProjectionMatrix();
    render();
  }

  outline(shown);
  fit();
  addEventListener("resize", fit);
  frame.addEventListener("model", swap);
  swap();
  controls.addEventListener("start", () => (frame.dataset.turned = "yes"));

  const axes = {
    ArrowLeft: [0, 1, 0], ArrowRight: [0, -1, 0], ArrowUp: [1, 0, 0], ArrowDown: [-1, 0, 0],
  };
  const canvas = renderer.domElement;
  canvas.tabIndex = 0;
  canvas.setAttribute("aria-label", "The antenna. The arrow keys turn it.");
  canvas.style.outlineOffset = "-3px";
  addEventListener("keydown", (event) => {
    if (!axes[event.key]) return;
    event.preventDefault();
    frame.dataset.turned = "yes";
    const axis = new THREE.Vector3(...axes[event.key]).applyQuaternion(camera.quaternion);
    turn(new THREE.Quaternion().setFromAxisAngle(axis, Math.PI / 18));
  });
})();
