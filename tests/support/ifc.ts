import { rectangle } from './plans.ts';

/** Writes IFC4 from metres, in millimetres or feet. Each method returns the reference of the record that it adds. */
export class IfcWriter {
  lines = [];

  constructor(
    readonly unit = 'mm',
    readonly shift = [0, 0, 0],
  ) {
    const metre = this.add('IFCSIUNIT', '*', '.LENGTHUNIT.', unit === 'mm' ? '.MILLI.' : '$', '.METRE.');
    const exponents = this.add('IFCDIMENSIONALEXPONENTS', 1, 0, 0, 0, 0, 0, 0);
    const length =
      unit === 'mm'
        ? metre
        : this.add(
            'IFCCONVERSIONBASEDUNIT',
            exponents,
            '.LENGTHUNIT.',
            "'FOOT'",
            this.add('IFCMEASUREWITHUNIT', 'IFCLENGTHMEASURE(0.3048)', metre),
          );
    this.origin = this.add('IFCAXIS2PLACEMENT3D', this.point([0, 0, 0]), '$', '$');
    this.context = this.add('IFCGEOMETRICREPRESENTATIONCONTEXT', '$', "'Model'", 3, '1.E-05', this.origin, '$');
    this.rooted(
      'IFCPROJECT',
      'Project',
      '$',
      '$',
      '$',
      `(${this.context})`,
      this.add('IFCUNITASSIGNMENT', `(${length})`),
    );
  }

  add(entity, ...values) {
    this.lines.push(`#${this.lines.length + 1}=${entity}(${values.join(',')});`);
    return `#${this.lines.length}`;
  }

  rooted(entity, name, ...values) {
    return this.add(entity, `'${String(this.lines.length).padStart(22, '0')}'`, '$', `'${name}'`, '$', ...values);
  }

  length(metres) {
    return (metres / (this.unit === 'mm' ? 0.001 : 0.3048)).toFixed(6);
  }

  point(place) {
    return this.add('IFCCARTESIANPOINT', `(${place.map((part) => this.length(part))})`);
  }

  direction(parts) {
    return this.add('IFCDIRECTION', `(${parts.map((part) => part.toFixed(9))})`);
  }

  placement(origin, axis = [1, 0, 0], up = [0, 0, 1]) {
    const axes = this.add(
      'IFCAXIS2PLACEMENT3D',
      this.point(origin.map((part, i) => part + this.shift[i])),
      this.direction(up),
      this.direction(axis),
    );
    return this.add('IFCLOCALPLACEMENT', '$', axes);
  }

  storey(name, elevation) {
    return this.rooted(
      'IFCBUILDINGSTOREY',
      name,
      '$',
      this.placement([0, 0, elevation]),
      '$',
      '$',
      '.ELEMENT.',
      this.length(elevation),
    );
  }

  /** An outline about `origin`, drawn out along its own z. With no outline it has no shape. */
  element(entity, name, outline, origin, depth, { axis, up, more = [] } = {}) {
    const shape = () => {
      const corners = outline.map((corner) => this.point(corner));
      const profile = this.add(
        'IFCARBITRARYCLOSEDPROFILEDEF',
        '.AREA.',
        '$',
        this.add('IFCPOLYLINE', `(${[...corners, corners[0]]})`),
      );
      const solid = this.add(
        'IFCEXTRUDEDAREASOLID',
        profile,
        this.origin,
        this.direction([0, 0, 1]),
        this.length(depth),
      );
      return this.add(
        'IFCPRODUCTDEFINITIONSHAPE',
        '$',
        '$',
        `(${this.add('IFCSHAPEREPRESENTATION', this.context, "'Body'", "'SweptSolid'", `(${solid})`)})`,
      );
    };
    return this.rooted(
      entity,
      name,
      '$',
      this.placement(origin, axis, up),
      outline ? shape() : '$',
      ...Array.from({ length: 5 }, (_, i) => more[i] ?? '$'),
    );
  }

  box(entity, name, [x, y, z], [width, depth, height], options) {
    return this.element(entity, name, rectangle(width, depth), [x, y, z], height, options);
  }

  hole(wall, corner, size, filler, more) {
    const opening = this.box('IFCOPENINGELEMENT', 'Opening', corner, size);
    this.rooted('IFCRELVOIDSELEMENT', '', wall, opening);
    if (filler) this.rooted('IFCRELFILLSELEMENT', '', opening, this.box(filler, 'Filler', corner, size, { more }));
  }

  get text() {
    const header = "FILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('IFC4'));";
    return `ISO-10303-21;\nHEADER;\n${header}\nENDSEC;\nDATA;\n${this.lines.join('\n')}\nENDSEC;\nEND-ISO-10303-21;\n`;
  }
}

/**
 * 8 x 5 m inside, from x = `west`. Below: a kitchen of 3 x 5 m that is a space, and a hall of 4.9 x 5 m whose space has no shape.
 * Stairs of 14 steps rise east along the hall's north wall, through a 3.5 x 1 m well, to a loft under a roof at 30° from a 1 m knee wall.
 */
export function addIfcHouse(ifc, west = 0) {
  const at = (x, y, z) => [west + x, y, z];
  const outer = (z, height) =>
    [
      [-0.3, -0.3, 8.6, 0.3],
      [-0.3, 5, 8.6, 0.3],
      [-0.3, 0, 0.3, 5],
      [8, 0, 0.3, 5],
    ].map(([x, y, width, depth]) => ifc.box('IFCWALL', 'Outer', at(x, y, z), [width, depth, height]));
  outer(-1.2, 1);
  const [south] = outer(0, 2.8);
  outer(2.8, 4);
  const partition = ifc.box('IFCWALL', 'Partition', at(3, 0, 0), [0.1, 5, 2.6]);
  ifc.box('IFCWALL', 'Parapet', at(4, 3.9, 2.8), [3.5, 0.1, 1]);
  ifc.hole(south, at(4.5, -0.4, 0), [1, 0.5, 2.1], 'IFCDOOR', ['$', '$', '$', '.DOOR.', '.SINGLE_SWING_RIGHT.']);
  ifc.hole(south, at(1, -0.4, 0.9), [1.5, 0.5, 1.2], 'IFCWINDOW');
  ifc.hole(partition, at(2.9, 1, 0), [0.3, 1.2, 2.1]);
  ifc.box('IFCSPACE', '1', at(0, 0, 0), [3, 5, 2.4], { more: ["'K\\X2\\00FC\\X0\\che'"] });
  ifc.element('IFCSPACE', 'Hall', undefined, at(3.1, 0, 0));
  ifc.box('IFCSPACE', 'Loft', at(0, 0, 2.8), [8, 5, 2]);
  ifc.element(
    'IFCSLAB',
    'Floor',
    [
      [0, 0],
      [8, 0],
      [8, 5],
      [7.5, 5],
      [7.5, 4],
      [4, 4],
      [4, 5],
      [0, 5],
    ],
    at(0, 0, 2.6),
    0.2,
  );
  ifc.element('IFCSLAB', 'Roof', rectangle(8, 5 / Math.cos(Math.PI / 6)), at(0, 0, 3.8), 0.2, {
    up: [0, -0.5, Math.sqrt(0.75)],
  });
  const steps = Array.from({ length: 14 }, (_, k) => [
    [0.25 * k, 0.2 * (k + 1)],
    [0.25 * (k + 1), 0.2 * (k + 1)],
  ]).flat();
  ifc.element('IFCSTAIR', 'Stairs', [[0, 0], ...steps, [3.5, 0]], at(4, 5, 0), 1, { up: [0, -1, 0] });
  ifc.box('IFCLIGHTFIXTURE', 'Ceiling light', at(1.4, 2.4, 2.5), [0.2, 0.2, 0.1]);
  ifc.box('IFCFURNITURE', 'Sofa', at(5, 0, 2.8), [2, 0.9, 0.8]);
}

export function ifcHouses({ unit, shift, count = 1 } = {}) {
  const ifc = new IfcWriter(unit, shift);
  for (const [name, elevation] of [
    ['Loft', 2.8],
    ['Footings', -1.2],
    ['Ground', 0],
  ])
    ifc.storey(name, elevation);
  for (let i = 0; i < count; i++) addIfcHouse(ifc, 10 * i);
  return ifc.text;
}
