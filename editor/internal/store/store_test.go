package store

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"
)

func folderWith(t *testing.T, name, content string) Folder {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return Folder(path[:len(path)-len(name)])
}

// The texts are frozen: every later version must read them.
func TestEachVersionOfTheAutosaveIsReadAndWritten(t *testing.T) {
	const rest = " \"/art/old \\\"壁\\\".yaml\"\n\xff\xfet\x00\r\x00\n\x00"
	want := Draft{Source: `/art/old "壁".yaml`, OnDisk: true, Text: []byte("\xff\xfet\x00\r\x00\n\x00")}
	checkAutosave(t, "# tilewright autosave 1 saved"+rest, want)
	want.Base = ChecksumOf("abc") // The first example of FIPS 180.
	checkAutosave(t, "# tilewright autosave 2 saved ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"+rest, want)
}

func checkAutosave(t *testing.T, frozen string, want Draft) {
	t.Helper()
	f := folderWith(t, "autosave/a.yaml", frozen)
	orphans := f.Orphans()
	if len(orphans) != 1 || !reflect.DeepEqual(orphans[0].Draft, want) {
		t.Fatalf("got %+v", orphans)
	}
	defer orphans[0].Release()
	if again := f.Orphans(); len(again) != 0 {
		t.Error("a second editor was offered the same draft")
	}
	if err := orphans[0].Write(want); err != nil {
		t.Fatal(err)
	}
	if written, _ := os.ReadFile(orphans[0].path); string(written) != frozen {
		t.Errorf("wrote %q", written)
	}
}

func TestALaterVersionsAutosaveIsLeftAlone(t *testing.T) {
	f := folderWith(t, "autosave/a.yaml", "# tilewright autosave 3 saved \"/a.yaml\"\n")
	if orphans := f.Orphans(); len(orphans) != 0 {
		t.Errorf("got %+v", orphans)
	}
	if _, err := os.Stat(filepath.Join(f.autosaves(), "a.yaml")); err != nil {
		t.Error(err)
	}
}

func TestDamagedSettingsGiveWayToDefaults(t *testing.T) {
	for _, text := range []string{"{", `{"zoom": -4, "viewer_share": 7}`} {
		f := folderWith(t, "editor.json", text)
		for _, path := range []string{"/a", "/b", "/a"} {
			if err := f.ChangeSettings(func(s *Settings) { s.Remember(path) }); err != nil {
				t.Fatal(err)
			}
		}
		if got := f.Settings(); !reflect.DeepEqual(got, Settings{Recent: []string{"/a", "/b"}, Properties: 360, Viewer: 0.5, Zoom: 1, View3D: UsualView3D}) {
			t.Errorf("%s gives %+v", text, got)
		}
	}
}
