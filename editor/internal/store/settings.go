// Package store keeps what the editor remembers between runs: its settings,
// recent files and autosaves.
package store

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"

	"github.com/tilewright/tilewright/internal/files/safefile"
)

// Folder is where it is all kept.
type Folder string

// Settings is how the user left the editor.
type Settings struct {
	// Recent lists absolute paths, the latest first.
	Recent []string `json:"recent"`
	// Properties is that pane's width, and Viewer its share of the rest.
	Properties float64    `json:"properties_width"`
	Viewer     float64    `json:"viewer_share"`
	SideBySide bool       `json:"side_by_side"`
	TwoViewers bool       `json:"two_viewers,omitempty"`
	Thumbnails Thumbnails `json:"thumbnails,omitempty"`
	// Zoom scales the whole interface, on top of the monitor's own scale.
	Zoom float64 `json:"zoom"`
	// Colors lists those that were last picked, the latest first.
	Colors []string `json:"recent_colors,omitempty"`
	// NoCache turns the cache on disk off.
	NoCache bool `json:"no_disk_cache,omitempty"`
	// Library is the user's folder of graphs that are offered as nodes, or empty.
	Library string `json:"library_folder,omitempty"`
	View3D  View3D `json:"view_3d"`
}

// Thumbnails is the size of the pictures on cards.
type Thumbnails string

// The sizes of thumbnail.
const (
	SmallThumbnails Thumbnails = ""
	NoThumbnails    Thumbnails = "none"
	LargeThumbnails Thumbnails = "large"
)

const mostRecent = 10

func (f Folder) settingsPath() string { return filepath.Join(string(f), "editor.json") }

// CrashLog is the file that keeps the stacks of panics.
func (f Folder) CrashLog() string { return filepath.Join(string(f), "crash.log") }

// Settings returns the stored settings, with defaults for those that are
// missing or make no sense.
func (f Folder) Settings() Settings {
	s := Settings{View3D: UsualView3D}
	if data, err := os.ReadFile(f.settingsPath()); err != nil || json.Unmarshal(data, &s) != nil {
		s = Settings{View3D: UsualView3D}
	}
	orDefault := func(v *float64, lo, hi, fallback float64) {
		if *v < lo || *v > hi {
			*v = fallback
		}
	}
	orDefault(&s.Properties, 1, 4000, 360)
	orDefault(&s.Viewer, 0.01, 0.99, 0.5)
	orDefault(&s.Zoom, 0.5, 3, 1)
	return s
}

// ChangeSettings edits what is stored now, so that two editors keep each
// other's changes.
func (f Folder) ChangeSettings(change func(*Settings)) error {
	s := f.Settings()
	change(&s)
	data, err := json.MarshalIndent(s, "", "  ")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(string(f), 0o700); err != nil {
		return err
	}
	return safefile.Write(f.settingsPath(), append(data, '\n'))
}

// Remember puts a file first among the recent ones.
func (s *Settings) Remember(path string) { s.Recent = putFirst(s.Recent, path) }

// RememberColor puts a colour first among the recent ones.
func (s *Settings) RememberColor(hex string) { s.Colors = putFirst(s.Colors, hex) }

func putFirst(recent []string, latest string) []string {
	others := slices.DeleteFunc(slices.Clone(recent), func(other string) bool { return other == latest })
	return append([]string{latest}, others[:min(len(others), mostRecent-1)]...)
}
