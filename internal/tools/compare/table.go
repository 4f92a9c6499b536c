package main

import (
	"fmt"
	"io"
	"strings"
	"time"
)

type table struct {
	title   string
	columns row
}

type row []string

var (
	gains     = &table{"Against the first release", row{"Job", "Now", "Then", "Ratio", "Target"}}
	races     = &table{"Side by side", row{"Job", "Tilewright", "Against", "Its time", "Ratio", "Target"}}
	threading = &table{"Two threads against one", row{"Example", "One thread", "Two threads", "Ratio", "Target"}}
	scaling   = &table{"Scale", row{"Job", "Time", "Peak memory", "Note"}}
)

type report map[*table][]row

func (r report) print(out io.Writer) {
	for _, t := range []*table{gains, races, threading, scaling} {
		if len(r[t]) == 0 {
			continue
		}
		fmt.Fprintf(out, "\n## %s\n\n%s\n%s|\n", t.title, t.columns, strings.Repeat("|---", len(t.columns)))
		for _, line := range r[t] {
			fmt.Fprintln(out, line)
		}
	}
}

func (r row) String() string { return "| " + strings.Join(r, " | ") + " |" }

// raceRow is a row of races.
func raceRow(job string, ours time.Duration, against string, theirs time.Duration, target float64) row {
	return append(row{job, span(ours), against, span(theirs)}, verdict(theirs, ours, target)...)
}

// verdict gives how many times as fast the second is, and whether that meets the target.
func verdict(slow, fast time.Duration, target float64) row {
	ratio := float64(slow) / float64(fast)
	return row{threeDigits(ratio) + "x", goal(fmt.Sprintf("%gx", target), ratio >= target)}
}

func goal(target string, met bool) string {
	if met {
		return target
	}
	return target + ", **missed**"
}

func span(d time.Duration) string {
	if d >= time.Second {
		return threeDigits(d.Seconds()) + " s"
	}
	return threeDigits(d.Seconds()*1000) + " ms"
}

func threeDigits(v float64) string {
	if v >= 100 {
		return fmt.Sprintf("%.0f", v)
	}
	return fmt.Sprintf("%#.3g", v)
}

func megabytes(bytes int64) string {
	if bytes == 0 {
		return "not measured"
	}
	return fmt.Sprintf("%.0f MB", float64(bytes)/1e6)
}
