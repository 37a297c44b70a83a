import { readFileSync } from 'node:fs';
import { MATERIALS } from '../../src/plan/materials.ts';
import { expect, test } from '../support/page.ts';

const finishAlbedo = readFileSync(new URL('../../src/scene/finishes/finish-albedo.glsl', import.meta.url), 'utf8');

/** Runs in the page. Draws each case as a square of a floor or a wall, and gives its albedo's mean and spread. */
function measure({ source, cases }) {
  const SIDE = 256;
  const gl = Object.assign(document.createElement('canvas'), { width: SIDE, height: SIDE }).getContext('webgl2');
  if (!gl) throw new Error('No WebGL2');
  const vertex = 'void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }';
  const fragment = `precision highp float; uniform vec4 setting; out vec4 colour;\n${source}
    void main() {
      vec2 at = gl_FragCoord.xy / ${SIDE}.0 * setting.z;
      bool isFloor = setting.w > 0.5;
      vec4 relief;
      colour = vec4(finishAlbedo(vec3(setting.x), setting.y, isFloor ? vec3(at, 0) : vec3(at.x, 0, at.y), isFloor ? vec3(0, 0, 1) : vec3(0, -1, 0), at, relief), 1);
    }`;
  const program = gl.createProgram();
  for (const [kind, text] of [
    [gl.VERTEX_SHADER, vertex],
    [gl.FRAGMENT_SHADER, fragment],
  ] as const) {
    const shader = gl.createShader(kind) as WebGLShader;
    gl.shaderSource(shader, `#version 300 es\n${text}`);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  const pixels = new Uint8Array(4 * SIDE * SIDE);
  return cases.map(({ reflectance, material, sideM, isFloor }) => {
    gl.uniform4f(gl.getUniformLocation(program, 'setting'), reflectance, material, sideM, Number(isFloor));
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    gl.readPixels(0, 0, SIDE, SIDE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    const greens = Array.from({ length: SIDE * SIDE }, (_, i) => pixels[4 * i + 1] / 255);
    const mean = greens.reduce((sum, value) => sum + value) / greens.length;
    return { mean, spread: Math.sqrt(greens.reduce((sum, value) => sum + (value - mean) ** 2, 0) / greens.length) };
  });
}

test('every finish averages to its reflectance within 2 %, and all but paint and metal show a pattern', async ({
  page,
}) => {
  const cases = MATERIALS.flatMap((name, material) =>
    [0.2, 0.8].flatMap((reflectance) =>
      [3, 30].flatMap((sideM) => [true, false].map((isFloor) => ({ name, material, reflectance, sideM, isFloor }))),
    ),
  );
  const results = await page.evaluate(measure, { source: finishAlbedo, cases });
  cases.forEach((each, i) =>
    expect(Math.abs(results[i].mean / each.reflectance - 1), JSON.stringify(each)).toBeLessThan(0.02),
  );

  const closeUps = MATERIALS.map((_, material) => ({ material, reflectance: 0.5, sideM: 0.5, isFloor: true }));
  const spreads = await page.evaluate(measure, { source: finishAlbedo, cases: closeUps });
  expect(MATERIALS.filter((_, i) => spreads[i].spread < 0.005)).toEqual(['paint', 'metal']);
});
