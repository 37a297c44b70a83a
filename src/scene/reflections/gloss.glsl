// The room as its middle sees it, in cd/m2 and without its lamps (`room-probes.ts`).
uniform highp samplerCube probe;
// The probe's place, and the width of its faces in texels.
uniform vec4 probePlace;
// The box that the room is taken for: the cosine and sine of its turn, then its corners as seen from the probe.
uniform vec2 probeTurn;
uniform vec3 probeLow;
uniform vec3 probeHigh;
// What dimming has done since the probe was drawn, and the even luminance that stands in where it has nothing.
uniform vec3 probeGain;
uniform vec3 evenLuminance;
uniform float roomLux;
// A lamp is four vectors, which `highlights.ts` writes:
//   centre, radius | half its run, the power of its beam | the beam's axis, share sideways | peak candela, share backwards
uniform vec4 lamps[48];
uniform int lampCount;
// A block of furniture is three, which `blocks.ts` writes: centre, cosine of its turn | half size, sine | reflectance
uniform vec4 blocks[12];
uniform int blockCount;

const vec3 LUMA = vec3(0.2126, 0.7152, 0.0722);
// What glaze, varnish and polish mirror head on: ((n - 1) / (n + 1))^2 for an index of 1.5.
const float COAT = 0.04;

vec3 turnedBack(vec3 offset, vec2 turn) {
  return vec3(dot(offset.xy, turn), offset.y * turn.x - offset.x * turn.y, offset.z);
}

// The probe is read towards the place where the ray meets the room's box, so that a reflection stays under its wall.
vec3 roomTowards(vec3 ray, float roughness) {
  vec3 from = vPositionM - probePlace.xyz;
  vec3 along = turnedBack(ray, probeTurn) + 1e-6;
  vec3 exits = (mix(probeLow, probeHigh, step(0.0, along)) - turnedBack(from, probeTurn)) / along;
  float reachM = max(min(exits.x, min(exits.y, exits.z)), 0.0);
  vec3 hit = from + ray * reachM;
  float blurTexels = probePlace.w * roughness * min(1.5 * (reachM + 0.3) / length(hit), 1.5);
  return textureLod(probe, hit, log2(max(blurTexels, 1.0))).rgb * probeGain + evenLuminance * (1.0 + 0.4 * ray.z);
}

// The probe has furniture flat against the walls. Returns the reflectance of the blocks that a ray meets, times the share
// of its cone that they cover, and that share; `nearestM` is how far off they begin.
vec4 blocksTowards(vec3 ray, float roughness, out float nearestM) {
  vec4 met = vec4(0.0);
  nearestM = 1e3;
  for (int i = 0; i < 3 * blockCount; i += 3) {
    vec4 centre = blocks[i];
    vec4 extent = blocks[i + 1];
    vec2 turn = vec2(centre.w, extent.w);
    vec3 perStep = 1.0 / (turnedBack(ray, turn) + 1e-6);
    vec3 middle = turnedBack(centre.xyz - vPositionM, turn) * perStep;
    vec3 reach = extent.xyz * abs(perStep);
    vec3 enters = middle - reach;
    vec3 leaves = middle + reach;
    float enterM = max(enters.x, max(enters.y, enters.z));
    float leaveM = min(leaves.x, min(leaves.y, leaves.z));
    float blurM = 0.01 + 3.0 * roughness * max(enterM, 0.0);
    float cover = leaveM > 0.02 ? smoothstep(-blurM, blurM, leaveM - enterM) : 0.0;
    met += (1.0 - met.a) * cover * vec4(blocks[i + 2].rgb, 1.0);
    if (cover > 0.0) nearestM = min(nearestM, max(enterM, 0.0));
  }
  return met;
}

// The lamps' luminance in a surface that mirrors everything: E D / (4 (l.h)^2), with D the GGX distribution and
// Kelemen's masking. A lamp shines from its point nearest the ray, and its width widens D (Karis 2013).
vec3 highlights(vec3 normal, vec3 toEye, vec3 ray, float roughness, float directLux, vec2 blocked) {
  vec3 sum = vec3(0.0);
  for (int i = 0; i < 4 * lampCount; i += 4) {
    vec4 centre = lamps[i];
    vec4 run = lamps[i + 1];
    vec4 beam = lamps[i + 2];
    vec4 peak = lamps[i + 3];
    vec3 toLamp = centre.xyz - vPositionM;
    vec3 runAcross = run.xyz - ray * dot(ray, run.xyz);
    toLamp -= run.xyz * clamp(dot(toLamp, runAcross) / (dot(runAcross, runAcross) + 1e-9), -1.0, 1.0);
    float perM2 = 1.0 / (dot(toLamp, toLamp) + 1e-4);
    toLamp *= sqrt(perM2);

    float inBeam = -dot(toLamp, beam.xyz);
    float share = beam.w + (inBeam > 0.0 ? 1.0 - beam.w : peak.w) * pow(abs(inBeam) + 1e-4, run.w);
    vec3 lux = peak.rgb * (share * perM2 * max(dot(normal, toLamp), 0.0));
    float span2 = 4.0 * dot(run.xyz, run.xyz) * perM2;
    // A place that has far less light than this lamp alone would give it lies in the lamp's shadow.
    float seen = smoothstep(0.15, 0.55, directLux * sqrt(1.0 + 0.4 * span2) / (dot(lux, LUMA) + 1e-3));

    if (blocked.y * blocked.y * perM2 < 1.0) seen *= 1.0 - blocked.x;

    vec3 halfway = toLamp + toEye;
    float halfway2 = dot(halfway, halfway);
    float upright = dot(normal, halfway);
    float size2 = 0.25 * centre.w * centre.w * perM2;
    float width2 = roughness * roughness + size2;
    float off = (1.0 - upright * upright / halfway2) / width2;
    // The lamp's own outline ends sooner than a rough surface's haze.
    float outline = size2 / width2;
    float falloff = 1.0 + off * mix(1.0, off, outline);
    float spread = (1.0 + 0.27 * outline) / (3.14159265 * width2 * falloff * falloff);
    sum += lux * (seen * spread * inversesqrt(1.0 + span2 / (9.87 * width2)) / (halfway2 + 0.02));
  }
  return sum;
}

// What is mirrored is taken out of the matt share. A finish's reflectance is measured head on, gloss included ,
// so seen head on in even light a glossy surface is as bright as a matt one.
vec3 glossyLuminance(vec3 albedo, vec3 lux, vec4 relief) {
  vec3 normal = normalize(vNormal + relief.xyz);
  vec3 toEye = normalize(vToEye);
  float facing = dot(normal, toEye);
  vec3 ray = 2.0 * facing * normal - toEye;
  float slant = 1.0 - clamp(facing, 0.0, 1.0);
  // Schlick's term.
  float grazing = slant * slant * slant * slant * slant;

  float rise = 1.0 - 5.0 * vSheen.x - COAT;
  // A black finish has less to give than a whole coat would take.
  float coated = (1.0 - relief.w) * min(1.0, 0.9 * min(albedo.r, min(albedo.g, albedo.b)) / COAT);
  bool isCoat = vSheen.y < 0.5;
  vec3 mirrored = isCoat ? vec3(coated * (COAT + rise * grazing)) : albedo + min(1.0 - albedo, 10.0 * albedo) * grazing;
  vec3 matt = isCoat ? (albedo - coated * COAT) * (1.0 - coated * rise * grazing) : vec3(0.0);

  float hereLux = dot(lux, LUMA);
  // Under a table, most of the room is out of sight.
  float open = min(hereLux / (0.8 * roomLux + 1e-3), 1.0);
  float blockedM;
  vec4 met = blocksTowards(ray, vSheen.x, blockedM);
  vec3 seen = open * (1.0 - met.a) * roomTowards(ray, vSheen.x) + met.rgb * lux * min(roomLux / (hereLux + 1e-3), 1.0) / 3.14159265;
  seen += highlights(normal, toEye, ray, vSheen.x, hereLux - 0.4 * roomLux, vec2(met.a, blockedM));
  return matt * lux / 3.14159265 + mirrored * seen;
}
