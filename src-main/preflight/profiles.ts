import type { ProfileName } from '../../src-shared/label/profiles.ts';
import type { Symbology } from '../../src-shared/label/symbologies.ts';
import type { Mm } from '../../src-shared/units.ts';
import { textsAgreeWithBarcodes } from './rules/agreement.ts';
import { captionsSuitTheirAis } from './rules/captions.ts';
import { datesAreInFdaForm, udiHoldsWhatIsShown } from './rules/devices.ts';
import { datesHaveDays, elementsAgree, hasKey } from './rules/elements.ts';
import { textsAreLegible } from './rules/legibility.ts';
import { barsAreParallel, ssccIsLowest } from './rules/logistics.ts';
import {
  gtinHoldsNdc,
  hasDscsaIdentifier,
  hasFmdIdentifier,
  hasOne2dIdentifier,
  IDENTIFIER_AIS,
  nationalNumberIsTheGtins,
} from './rules/medicines.ts';
import { fitsItsSheet, quietZonesAreClear, staysOnLabel } from './rules/placement.ts';
import { datesArePlausible } from './rules/plausible-dates.ts';
import { valuesArePlausible } from './rules/plausible-values.ts';
import { isReadable } from './rules/readable-text.ts';
import { gs1128IsShortEnough, symbolsSuitProfile } from './rules/size.ts';
import { unencodedValuesAgree } from './rules/unencoded.ts';
import type { Profile } from './subject.ts';
import {
  TABLE_1_RETAIL,
  TABLE_2_GENERAL_DISTRIBUTION,
  TABLE_5_LOGISTIC_UNITS,
  TABLE_6_HEALTHCARE,
  TABLE_8_HEALTHCARE_DISTRIBUTION,
  TABLE_10_HEALTHCARE_RETAIL,
  type SizeTable,
} from './symbol-sizes.ts';

const ANY_LABEL = [
  elementsAgree,
  gs1128IsShortEnough,
  staysOnLabel,
  quietZonesAreClear,
  fitsItsSheet,
  textsAgreeWithBarcodes,
  unencodedValuesAgree,
  captionsSuitTheirAis,
  nationalNumberIsTheGtins,
  textsAreLegible,
  datesArePlausible,
  valuesArePlausible,
];
const ANY_SECTOR = [...ANY_LABEL, symbolsSuitProfile, isReadable];
const HEALTHCARE = [...ANY_SECTOR, datesHaveDays];

/** A link for the consumer or a plant's own code may stand beside the symbols that a sector scans. */
const NOT_FOR_TRADE: Symbology[] = ['datamatrix', 'digital-link-datamatrix', 'digital-link-qr'];

/** That GS1 QR Code may not identify a regulated product is unconfirmed. */
const NOT_FOR_HEALTHCARE: Symbology[] = [...NOT_FOR_TRADE, 'gs1-qr'];

/** For laws that reach from the smallest pack to the case, whichever table that puts a label under. */
const ANY_PACKAGING_LEVEL = [TABLE_6_HEALTHCARE, TABLE_10_HEALTHCARE_RETAIL, TABLE_8_HEALTHCARE_DISTRIBUTION];

/** FMD Article 7(2) waives the text where the pack's two longest sides come to no more than this. */
const FMD_SMALL_PACK: Mm = 100;

const healthcare = (table: SizeTable): Profile => ({
  sizes: [table],
  extras: NOT_FOR_HEALTHCARE,
  rules: [...HEALTHCARE, hasKey('01', '8006')],
  isHealthcare: true,
});

export const PROFILES: Record<ProfileName, Profile> = {
  none: { sizes: [], extras: [], rules: ANY_LABEL },
  retail: {
    sizes: [TABLE_1_RETAIL],
    extras: ['datamatrix'],
    // The others are coupons.
    rules: [...ANY_SECTOR, hasKey('01', '255', '8110', '8112')],
  },
  'general-distribution': {
    sizes: [TABLE_2_GENERAL_DISTRIBUTION],
    extras: NOT_FOR_TRADE,
    rules: [...ANY_SECTOR, hasKey('01', '8006', '00')],
  },
  logistics: {
    sizes: [TABLE_5_LOGISTIC_UNITS],
    extras: NOT_FOR_TRADE,
    rules: [...ANY_SECTOR, hasKey('00'), ssccIsLowest, barsAreParallel],
    readable: { demandedBy: 'A logistic label', severity: () => 'error' },
  },
  healthcare: healthcare(TABLE_6_HEALTHCARE),
  'healthcare-retail': healthcare(TABLE_10_HEALTHCARE_RETAIL),
  'healthcare-distribution': healthcare(TABLE_8_HEALTHCARE_DISTRIBUTION),
  'eu-fmd': {
    sizes: [TABLE_6_HEALTHCARE],
    extras: NOT_FOR_HEALTHCARE,
    rules: [...HEALTHCARE, hasFmdIdentifier, hasOne2dIdentifier],
    isHealthcare: true,
    readable: {
      demandedBy: 'Except on a very small pack, EU FMD',
      ais: IDENTIFIER_AIS,
      // Directive 2001/83/EC, Article 54, wants these on the pack, where a second printer often puts them.
      preprintable: ['10', '17'],
      severity: ({ label }) => (label.width + label.height > FMD_SMALL_PACK ? 'error' : 'warning'),
    },
  },
  dscsa: {
    sizes: ANY_PACKAGING_LEVEL,
    extras: NOT_FOR_HEALTHCARE,
    rules: [...HEALTHCARE, hasDscsaIdentifier, gtinHoldsNdc],
    isHealthcare: true,
    readable: { demandedBy: 'The DSCSA', ais: IDENTIFIER_AIS, severity: () => 'error' },
  },
  udi: {
    sizes: ANY_PACKAGING_LEVEL,
    extras: NOT_FOR_HEALTHCARE,
    rules: [...HEALTHCARE, hasKey('01'), udiHoldsWhatIsShown, datesAreInFdaForm],
    isHealthcare: true,
    // The EU lets the barcode stand alone where space is short.
    readable: { demandedBy: 'A UDI', severity: () => 'warning' },
  },
};
