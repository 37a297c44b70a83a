// The place in a texture and its layer; and the vertex colour over the pattern's mean.
attribute vec3 patternUv;
attribute vec3 patternGain;
varying vec3 vPatternUv;
varying vec3 vPatternGain;

void placePattern() {
  vPatternUv = patternUv;
  vPatternGain = patternGain;
}
