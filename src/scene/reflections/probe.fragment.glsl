// By day, what is seen through a window. At night it is negative.
uniform float outdoorLuminance;
// Furniture that stands free would be taken for the wall or the floor behind it, so it is left out. These are the
// middle of the room and the lowest height that is left out; how far from the middle that reaches; and the room's turn.
uniform vec3 clearFrom;
uniform vec2 clearReach;
uniform vec2 clearTurn;

void main() {
  vec3 offset = vPositionM - clearFrom;
  vec2 inRoom = abs(vec2(dot(offset.xy, clearTurn), offset.y * clearTurn.x - offset.x * clearTurn.y));
  if (offset.z > 0.0 && all(lessThan(inRoom, clearReach))) discard;
  vec3 lux;
  bakedLight(lux);
  bool isOutdoors = vSheen.y > 1.5 && outdoorLuminance >= 0.0;
  gl_FragColor = vec4(isOutdoors ? outdoorLuminance * vec3(0.85, 1.0, 1.35) : vFinish.rgb * lux / 3.14159265, 1.0);
}
