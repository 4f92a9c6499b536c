package surface

import (
	"io"
	"path"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/files/gltf"
	"github.com/tilewright/tilewright/internal/files/godot"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/importnotes"
	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/internal/files/materialx"
	"github.com/tilewright/tilewright/internal/files/shader"
	"github.com/tilewright/tilewright/runtime"
)

// A companion is a file that is written after the maps, and brings them to an engine.
type companion struct {
	// extension follows the stem of the file knob.
	extension string
	write     func(out io.Writer, set mapset.Set) error
	// examine may look at the material first, and warn of what the file cannot do.
	examine func(c *runtime.Context, made delivery)
	// reader names the program or standard that takes only the maps' formats listed. With none, it takes all.
	reader  string
	formats []imagefile.Format
	// hasStrength says that it tells the engine the emission's strength.
	hasStrength bool
	// holds lists the maps that go inside it. If there are any, no map is a file of its own.
	holds []mapset.Kind
	// holdsPlain says that beside an atlas it holds the material's own maps too.
	holdsPlain bool
}

// A delivery is the maps that were written of a material.
type delivery struct {
	set mapset.Set
	// heights is the range of a height that a companion holds.
	heights [2]float32
	// plain is for holdsPlain, and nil unless the set is an atlas.
	plain *mapset.Set
}

// companions lists them from the knobs alone, since their names are needed before any work.
func (k *material) companions() (files []companion) {
	if own := k.chosen().companions; own != nil {
		files = own(k)
	}
	return append(files, k.shaderFiles()...)
}

func (k *material) companionFile(file companion) string {
	folder, stem, _ := k.split()
	return folder + stem + file.extension
}

// isOwn reports whether an extension is that of a companion.
func (k *material) isOwn(extension string) bool {
	return slices.ContainsFunc(k.companions(), func(file companion) bool { return strings.EqualFold(extension, file.extension) })
}

// knobsThatWrite words the settings that would write a companion with this extension, if there are any.
func (k *material) knobsThatWrite(extension string) string {
	trial := material{file: k.file}
	// Each round asks for more, so the least that will do is found.
	for _, more := range []struct {
		engineFile bool
		method     shader.Method
		words      string
	}{{false, shader.None, ""}, {true, shader.None, " and engine_file: true"}, {false, shader.Hex, " and a method for untile"}} {
		var names []string
		for _, p := range presets {
			trial.preset, trial.engineFile, trial.untiling.setup.Method = p.name, more.engineFile, more.method
			if trial.isOwn(extension) {
				names = append(names, p.name)
			}
		}
		if names != nil {
			return "preset: " + strings.Join(names, " or ") + more.words
		}
	}
	return ""
}

// heldMaps lists the maps that go inside a companion.
func (k *material) heldMaps() (kinds []mapset.Kind) {
	for _, file := range k.companions() {
		kinds = append(kinds, file.holds...)
	}
	return kinds
}

func (k *material) hasStrength() bool {
	return slices.ContainsFunc(k.companions(), func(file companion) bool { return file.hasStrength })
}

func (k *material) gltfFiles() []companion {
	file := companion{extension: ".gltf", write: gltf.Write, reader: "glTF", formats: []imagefile.Format{imagefile.PNG, imagefile.JPEG}, hasStrength: true}
	if strings.EqualFold(path.Ext(k.file), ".glb") {
		file.extension, file.write, file.holds = ".glb", gltf.WriteBinary, gltf.Maps()
	}
	return []companion{file}
}

func (k *material) godotFiles() []companion {
	write := godot.WriteMaterial
	if k.untiling.setup.Method != shader.None {
		write = godot.WriteShaderMaterial
	}
	return k.ifEngineFile(companion{
		extension: ".tres", write: write, hasStrength: true,
		reader: "Godot", formats: []imagefile.Format{imagefile.PNG, imagefile.JPEG, imagefile.TGA, imagefile.EXR, imagefile.DDS},
	})
}

func (k *material) unityFiles() []companion  { return k.importNotes(shader.Unity, importnotes.Unity) }
func (k *material) unrealFiles() []companion { return k.importNotes(shader.Unreal, importnotes.Unreal) }

func (k *material) importNotes(language shader.Language, write func(out io.Writer, set mapset.Set, shader string) error) []companion {
	return k.ifEngineFile(companion{extension: "_import.txt", write: func(out io.Writer, set mapset.Set) error {
		if k.untiling.setup.Method == shader.None {
			return write(out, set, "")
		}
		return write(out, k.untiling.shaderFor(set).Set, set.Title+language.Extension())
	}})
}

func (k *material) ifEngineFile(file companion) []companion {
	if !k.engineFile {
		return nil
	}
	return []companion{file}
}

func (k *material) materialXFiles() []companion {
	setup := &k.untiling.setup
	return []companion{{
		extension: ".mtlx", hasStrength: true,
		examine: func(c *runtime.Context, made delivery) {
			set := made.set
			switch {
			case setup.Method != shader.None && setup.Method != shader.Hex:
				c.Warnf("%s.mtlx repeats the maps plainly, as MaterialX has only hex tiling; the method %s is in the GLSL beside it", set.Title, setup.Method)
			case setup.Method == shader.Hex && !materialx.CanHexTile(set):
				c.Warnf("%s.mtlx repeats the maps plainly, as MaterialX's hex tiling would part the opacity from the colour; the method hex is in the GLSL beside it", set.Title)
			case setup.Method == shader.Hex && k.untiling.shaderFor(set).KeepsToPattern():
				c.Warnf("MaterialX's hex tiling shifts its patches freely, so %s.mtlx will break up this regular pattern; leave untile out to keep it", set.Title)
			}
		},
		write: func(out io.Writer, set mapset.Set) error {
			return materialx.Write(out, set, materialx.Tiling{Hex: setup.Method == shader.Hex, Turn: float32(setup.Turn)})
		},
	}}
}
