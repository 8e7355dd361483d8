"""Makes fonts/LabelSans-*.ttf from Inter 4: python3 scripts/sans-font.py Inter_400Regular.ttf Inter_700Bold.ttf

Text is set one glyph a character, so the forms that tell 0 from O and 1 from l and I (Inter's ss02), and digits of one
width (tnum), become the default glyphs. Needs fontTools.
"""
import sys
from fontTools import subset
from fontTools.ttLib import TTFont

RANGES = (
    '20-7e,a0-24f,259,2b9-2bc,2c6-2dd,300-328,370-52f,1e00-1fff,2010-2027,2030-203a,2044,2070-208e,20a0-20bf,'
    '2103,2109,2113,2116,2122,2126,2190-2193,2212,2248,2260,2264,2265,25a0,25a1,25cb,25cf,2713'
)


def substitutions(font, tag):
    table, found = font['GSUB'].table, {}
    for record in table.FeatureList.FeatureRecord:
        for index in record.Feature.LookupListIndex if record.FeatureTag == tag else []:
            for part in table.LookupList.Lookup[index].SubTable:
                found.update(getattr(getattr(part, 'ExtSubTable', part), 'mapping', {}))
    return found


for source, style in zip(sys.argv[1:], ['Regular', 'Bold']):
    font = TTFont(source, recalcTimestamp=False)
    tabular, distinct = substitutions(font, 'tnum'), substitutions(font, 'ss02')
    cmap = dict(font.getBestCmap())
    for code, glyph in cmap.items():
        glyph = tabular.get(glyph, glyph) if 0x30 <= code <= 0x39 else glyph
        cmap[code] = distinct.get(glyph, glyph)
    for table in font['cmap'].tables:
        table.cmap = {code: cmap[code] for code in table.cmap}
    subsetter = subset.Subsetter(subset.Options(layout_features=['mark', 'mkmk'], hinting=False, name_IDs=[0, 1, 2, 4, 6, 13, 14]))
    subsetter.populate(unicodes=subset.parse_unicodes(RANGES))
    subsetter.subset(font)
    for record in font['name'].names:
        record.string = {1: 'Label Sans', 4: f'Label Sans {style}', 6: f'LabelSans-{style}'}.get(record.nameID, record.string)
    font.save(f'fonts/LabelSans-{style}.ttf')
