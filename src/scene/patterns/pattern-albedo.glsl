uniform highp sampler2DArray patternTextures;
varying vec3 vPatternUv;
varying vec3 vPatternGain;

// An imported texture and vertex colours, divided by their mean, so that a surface still averages to its finish.
vec3 patternOverMean() {
  vec3 texel = texture(patternTextures, vPatternUv).rgb;
  // The layer is negative where there is no texture.
  return vPatternGain * (vPatternUv.z < -0.5 ? vec3(1.0) : texel);
}
