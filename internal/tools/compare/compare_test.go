package main

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"time"
)

func TestReportMarksAMissedTarget(t *testing.T) {
	var out strings.Builder
	report{races: {
		raceRow("quick", 20*time.Millisecond, "peer", 3*time.Second, 40),
		raceRow("slow", time.Second, "peer", 1500*time.Millisecond, 2),
	}}.print(&out)
	want := `
## Side by side

| Job | Tilewright | Against | Its time | Ratio | Target |
|---|---|---|---|---|---|
| quick | 20.0 ms | peer | 3.00 s | 150x | 40x |
| slow | 1.00 s | peer | 1.50 s | 1.50x | 2x, **missed** |
`
	if out.String() != want {
		t.Errorf("got %s\nwant %s", out.String(), want)
	}
}

func TestBadArgumentsAreNamed(t *testing.T) {
	for culprit, args := range map[string][]string{
		`"perlim"`:    {"-rows", "torus,perlim"},
		"nowhere.png": {"-photo", "nowhere.png"},
		"-runs":       {"-runs", "0"},
	} {
		if err := compare(args, io.Discard, io.Discard); err == nil || !strings.Contains(err.Error(), culprit) {
			t.Errorf("%v: got %v, want an error that names %s", args, err, culprit)
		}
	}
}

// benchmarkPeak fails if a render's peak of resident memory passes the limit.
func benchmarkPeak(b *testing.B, limit int64, render func(*bench) (outcome, error)) {
	bench, err := newBench("", 1)
	if err != nil {
		b.Fatal(err)
	}
	defer bench.close()
	var peak int64
	for b.Loop() {
		run, err := render(bench)
		if err != nil {
			b.Fatal(err)
		}
		peak = max(peak, run.peak)
	}
	if peak == 0 {
		b.Skip("this system does not report a process's peak of memory")
	}
	b.ReportMetric(float64(peak)/1e6, "peak-MB")
	if peak >= limit {
		b.Errorf("the peak is %s, and the limit %s", megabytes(peak), megabytes(limit))
	}
}

func BenchmarkCloudVolume(b *testing.B) { benchmarkPeak(b, cloudLimit, (*bench).cloud) }

func BenchmarkHugeNoise(b *testing.B) {
	benchmarkPeak(b, hugeLimit, func(b *bench) (outcome, error) { return b.wholeRender(hugeSide, tiledNoise("tile_circular")) })
}

func TestSeriesGivesItsMeanAndItsWorst(t *testing.T) {
	s := series{names: []string{"quick", "slow"}, then: []float64{9, 2}, today: []float64{1, 4}}
	got := fmt.Sprint(s.rows("Job", threeDigits, 2, 1.4))
	if want := "[| Job, geometric mean of 2 | 2.00 | 4.24 | 2.12x | 2x | | The one that gains least, `slow` | 4.00 | 2.00 | 0.500x | 1.4x, **missed** |]"; got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}
