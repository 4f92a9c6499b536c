// Package fontfile opens TrueType and OpenType fonts, their collections, and WOFF.
package fontfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
)

// Extensions lists the usual ends of a font's name.
func Extensions() []string { return []string{".ttf", ".otf", ".ttc", ".otc", ".woff"} }

// StyleError says that a file has no font of the name that was asked for.
type StyleError string

func (e StyleError) Error() string { return string(e) }

// Open reads a font. Style, unless empty, is the name or a part of the name of
// one font in a collection, or of one instance of a variable font.
func Open(data []byte, style string) (face *font.Face, err error) {
	if _, err := Identify(data); err != nil {
		return nil, err
	}
	defer Recover(&err)
	loaders, err := opentype.NewLoaders(bytes.NewReader(data))
	if err != nil {
		return nil, damaged(err)
	}
	chosen := member{loader: loaders[0]}
	if style = strings.TrimSpace(style); style != "" {
		if chosen, err = choose(members(loaders), style); err != nil {
			return nil, err
		}
	}
	if !slices.ContainsFunc([]string{"glyf", "CFF ", "CFF2"}, func(tag string) bool { return chosen.loader.HasTable(opentype.MustNewTag(tag)) }) {
		return nil, errors.New("the font has no outlines, only pictures of its letters")
	}
	if err := checkComposites(chosen.loader); err != nil {
		return nil, err
	}
	parsed, err := font.NewFont(chosen.loader)
	if err != nil {
		return nil, damaged(err)
	}
	face = font.NewFace(parsed)
	face.SetVariations(chosen.variations)
	return face, nil
}

func damaged(cause error) error { return fmt.Errorf("the font is damaged: %w", cause) }

// Recover turns a panic over a damaged font into an error, and must be deferred.
// The library trusts much of what a font says.
func Recover(err *error) {
	if cause := recover(); cause != nil {
		*err = damaged(fmt.Errorf("its tables contradict each other (%v)", cause))
	}
}

// member is one of the fonts that a file offers.
type member struct {
	name       string
	loader     *opentype.Loader
	variations []font.Variation
}

func members(loaders []*opentype.Loader) (list []member) {
	const fullName = 4
	for _, loader := range loaders {
		// A table that is missing or damaged offers nothing.
		raw, _ := loader.RawTable(opentype.MustNewTag("name"))
		names, _, _ := tables.ParseName(raw)
		variable := instances(loader)
		if len(variable.Instances) == 0 {
			list = append(list, member{name: names.Name(fullName), loader: loader})
		}
		for _, instance := range variable.Instances {
			m := member{name: names.Name(tables.NameID(instance.SubfamilyNameID)), loader: loader}
			for i, value := range instance.Coordinates {
				m.variations = append(m.variations, font.Variation{Tag: variable.Axis[i].Tag, Value: value})
			}
			list = append(list, m)
		}
	}
	return list
}

// instances reads the header of the table fvar itself, as the library's ParseFvar takes a wrong size for an instance.
func instances(loader *opentype.Loader) tables.FvarRecords {
	raw, _ := loader.RawTable(opentype.MustNewTag("fvar"))
	if len(raw) < 16 {
		return tables.FvarRecords{}
	}
	field := func(at int) int { return int(binary.BigEndian.Uint16(raw[at:])) }
	records, _, _ := tables.ParseFvarRecords(raw[min(field(4), len(raw)):], min(field(8), mostAxes), min(field(12), mostFonts), field(14))
	return records
}

// choose takes the shortest name that holds the style, so that Bold is not ExtraBold.
func choose(offered []member, style string) (chosen member, err error) {
	var names []string
	for _, m := range offered {
		names = append(names, m.name)
		if strings.Contains(strings.ToLower(m.name), strings.ToLower(style)) && (chosen.loader == nil || len(m.name) < len(chosen.name)) {
			chosen = m
		}
	}
	if chosen.loader == nil {
		return chosen, StyleError(fmt.Sprintf("it has no style %q, only %.600s", style, strings.Join(names, ", ")))
	}
	return chosen, nil
}
