package main

import (
	"bytes"
	_ "embed"
	"fmt"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"time"
)

//go:embed bake.py
var bakeScript []byte

// peerFile is what every peer is told to write.
const peerFile = "peer.png"

// peerRace times two whole processes. ours is asked for only if the peer is installed.
func (b *bench) peerRace(job, against string, peer []string, target float64, ours func() (outcome, error)) ([]row, error) {
	if _, err := exec.LookPath(peer[0]); err != nil {
		return nil, fmt.Errorf("%s is %w", peer[0], errUnavailable)
	}
	mine, err := ours()
	if err != nil {
		return nil, err
	}
	theirs, err := b.process(peer...)
	if err != nil {
		return nil, err
	}
	// A peer that gave up early, yet reported success, must not count as quick.
	if err := os.Remove(b.path(peerFile)); err != nil {
		return nil, fmt.Errorf("%s wrote no picture: %w", peer[0], err)
	}
	return []row{raceRow(job+", whole process", mine.wall, against, theirs.wall, target)}, nil
}

func raceBlender(b *bench) ([]row, error) {
	if err := os.WriteFile(b.path("bake.py"), bakeScript, 0o600); err != nil {
		return nil, err
	}
	bake := []string{
		"blender", "--background", "--factory-startup", "--python-exit-code", "1", "--python", "bake.py", "--",
		strconv.Itoa(side), strconv.Itoa(frequency), strconv.Itoa(octaves), b.path(peerFile),
	}
	return b.peerRace("`noise` into `tile_circular` to a PNG", "Blender's CPU bake of 4D noise", bake, 30,
		func() (outcome, error) { return b.wholeRender(side, tiledNoise("tile_circular")) })
}

// copyPhoto returns the name of a copy for both sides to read, as G'MIC gives commas and the like in a name a meaning.
func (b *bench) copyPhoto() (string, error) {
	if b.photo == "" {
		return "", fmt.Errorf("a photograph is %w without -photo", errUnavailable)
	}
	photo := "photo" + filepath.Ext(b.photo)
	data, err := os.ReadFile(b.photo)
	if err != nil {
		return "", err
	}
	return photo, os.WriteFile(b.path(photo), data, 0o600)
}

// raceHeal fills a round hole that is 160 pixels wide in a photo of 717.
func raceHeal(b *bench) ([]row, error) {
	photo, err := b.copyPhoto()
	if err != nil {
		return nil, err
	}
	read := "photo: {type: read, tiles: false, file: " + photo + "}"
	mask, err := b.render(side, []string{
		read,
		`disc: {type: expression, in: photo, formula: "hypot(x - 0.45, y - 0.55) < 80 / 717"}`,
		"out: {type: write, in: disc, file: hole.png, bits: 8}",
	})
	if err == nil {
		_, err = b.once(mask...)
	}
	if err != nil {
		return nil, err
	}
	inpaint := []string{"gmic", photo, "hole.png", "inpaint_matchpatch[0]", "[1]", "-o[0]", peerFile}
	return b.peerRace("`heal` a round hole in "+filepath.Base(b.photo), "G'MIC's `inpaint_matchpatch`", inpaint, 5, func() (outcome, error) {
		return b.wholeRender(side, []string{read, "hole: {type: read, file: hole.png}", "healed: {type: heal, in: {source: photo, hole: hole}}", writeNode("healed")})
	})
}

func raceSeamless(b *bench) ([]row, error) {
	photo, err := b.copyPhoto()
	if err != nil {
		return nil, err
	}
	frame := []string{"gmic", photo, "fx_frame_seamless", "32,9,0,0,100,0,0", "-o", peerFile}
	return b.peerRace("`seamless` on "+filepath.Base(b.photo), "G'MIC's `fx_frame_seamless`", frame, 15,
		func() (outcome, error) { return b.process(b.binary, "seamless", photo, "-o", "out.png") })
}

// makeColorPicture writes in.png: a colour texture with detail down to the
// pixel, which packs about as well as a photograph.
func (b *bench) makeColorPicture(side int) error {
	command, err := b.render(side, []string{
		"rough: {type: perlin, octaves: 8, gain: 0.75}",
		"stain: {type: perlin, octaves: 8, seed: 1}",
		"grain: {type: white, octaves: 2}",
		`color: {type: expression, in: {a: rough, b: stain, c: grain}, formula: "(2.4 * a - 0.7 + 0.05 * c) * [0.5 + b, 0.9, 1.2 - b]"}`,
		"out: {type: write, in: color, file: in.png, bits: 8}",
	}, "--no-embed")
	if err == nil {
		_, err = b.once(command...)
	}
	return err
}

const readPicture = "in: {type: read, file: in.png}"

func raceBlur(b *bench) ([]row, error) {
	job := fmt.Sprintf("Read a %d² colour PNG, `blur` with sigma 16px, write", side)
	return b.peerRace(job, "`vips gaussblur`", []string{"vips", "gaussblur", "in.png", peerFile, "16"}, 1, func() (outcome, error) {
		if err := b.makeColorPicture(side); err != nil {
			return outcome{}, err
		}
		return b.wholeRender(side, []string{readPicture, "soft: {type: blur, in: in, sigma: 16px}", writeNode("soft")})
	})
}

// raceBC1 has both sides read a PNG, make mipmaps that wrap, and compress them all.
func raceBC1(b *bench) ([]row, error) {
	const side = 1024
	job := fmt.Sprintf("Read a %d² colour PNG, write BC1 with mipmaps", side)
	peer := []string{"nvcompress", "-nocuda", "-repeat", "-bc1", "in.png", peerFile}
	return b.peerRace(job, "`nvcompress -nocuda`", peer, 5, func() (outcome, error) {
		if err := b.makeColorPicture(side); err != nil {
			return outcome{}, err
		}
		return b.wholeRender(side, []string{"in: {type: read, file: in.png, tiles: true}", "out: {type: write, in: in, file: out.dds, compression: bc1}"})
	})
}

func racePNG(b *bench) ([]row, error) {
	if err := b.makeColorPicture(side); err != nil {
		return nil, err
	}
	ours, err := b.nodeTime([]string{readPicture, writeNode("in")}, func(nodeType string) bool { return nodeType == "write" }, "--no-embed")
	if err != nil {
		return nil, err
	}
	written, err := os.ReadFile(b.path("out.png"))
	if err != nil {
		return nil, err
	}
	picture, err := png.Decode(bytes.NewReader(written))
	if err != nil {
		return nil, err
	}
	var standard bytes.Buffer
	theirs, err := b.best(func() (time.Duration, error) {
		standard.Reset()
		start := time.Now()
		err := png.Encode(&standard, picture)
		return time.Since(start), err
	})
	if err != nil {
		return nil, err
	}
	const mostBytes = 1.05
	ratio := float64(len(written)) / float64(standard.Len())
	return []row{
		raceRow(fmt.Sprintf("`write` a %d² colour PNG", side), ours, "image/png", theirs, 10),
		{
			"The size of that file", fmt.Sprint(len(written), " bytes"), "image/png", fmt.Sprint(standard.Len(), " bytes"),
			threeDigits(ratio) + "x", goal(fmt.Sprintf("at most %gx", mostBytes), ratio <= mostBytes),
		},
	}, nil
}
