package vec

import "testing"

func TestSettingCapsTheLevel(t *testing.T) {
	plain, arm, avx2, avx512 := []Level{Off}, []Level{Off, NEON}, []Level{Off, AVX2}, []Level{Off, AVX2, AVX512}
	for _, c := range []struct {
		setting string
		levels  []Level
		want    Level
	}{
		{"", avx512, AVX512}, {"off", avx512, Off}, {" AVX2 ", avx512, AVX2}, {"avx512", avx2, AVX2}, {"avx2", plain, Off},
		{"", arm, NEON}, {"neon", arm, NEON}, {"off", arm, Off}, {"avx2", arm, NEON}, {"avx512", arm, NEON}, {"neon", avx512, Off},
	} {
		if got, err := choose(c.setting, c.levels); got != c.want || err != nil {
			t.Errorf("%q with %v: got %v, %v; want %v", c.setting, c.levels, got, err, c.want)
		}
	}
	if _, err := choose("sse", avx2); err == nil {
		t.Error("an unknown level was accepted")
	}
}
