import { counted } from '../../src-shared/counted.ts';
import {
  type BarcodeObject,
  type LabelObject,
  objectFacts,
  type ObjectType,
} from '../../src-shared/label/objects.ts';
import { dotsToMm, moduleDots } from '../../src-shared/units.ts';
import type { Icon } from '../widgets/icon.ts';
import { editorOf } from './object-editors.ts';

/** How a type of object stands in a menu or on the toolbar. */
export const titleAndIcon = (type: ObjectType): { title: string; icon: Icon } => ({
  title: objectFacts(type).title,
  icon: editorOf(type).icon,
});

/** Its name, or else what it shows. */
export function objectTitle(object: LabelObject): string {
  const { title, summary } = objectFacts(object.type);
  return object.name || summary?.(object) || title;
}

/** "X 0.508 mm · 6 dots". GS1 gives X-dimensions in mm, so they stay in mm whatever the user's unit. */
export function describeModule({ xDimension }: BarcodeObject, dpi: number): string {
  const dots = moduleDots(xDimension, dpi);
  return `X ${dotsToMm(dots, dpi).toFixed(3)} mm · ${counted(dots, 'dot')}`;
}
