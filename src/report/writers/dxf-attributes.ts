import { Attdef, Attrib, type Dxfier } from '@tarikjabiri/dxf';

// The library's own attributes carry a version group that came with AutoCAD 2010, in a file that says it is 2007.
// They also lack the flag that hides an attribute.

const INVISIBLE = 1;

function writeAttribute(
  dx: Dxfier,
  { position, height, value, textStyle, tag }: Attdef | Attrib,
  prompt?: string,
): void {
  dx.point3d(position);
  dx.push(40, height);
  dx.primaryText(value);
  dx.textStyle(textStyle);
  dx.subclassMarker(prompt ? 'AcDbAttributeDefinition' : 'AcDbAttribute');
  dx.push(3, prompt);
  dx.push(2, tag);
  dx.push(70, INVISIBLE);
}

export class HiddenAttdef extends Attdef {
  protected override dxfyChild(dx: Dxfier): void {
    writeAttribute(dx, this, 'Tag on the drawings');
  }
}

export class HiddenAttrib extends Attrib {
  protected override dxfyChild(dx: Dxfier): void {
    writeAttribute(dx, this);
  }
}
