package order_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tilewright/tilewright/internal/base/order"
)

func randomSteps(r *rand.Rand, n int, fusing bool) []order.Step {
	steps := make([]order.Step, n)
	for i := range steps {
		steps[i] = order.Step{Size: float64(1 + r.IntN(3)), Scratch: float64(r.IntN(2)), Fuses: fusing && r.IntN(3) > 0, Kept: r.IntN(8) == 0}
		for range min(i, r.IntN(3)) {
			steps[i].Needs = append(steps[i].Needs, r.IntN(i))
		}
	}
	return steps
}

// held adds up the results that are made and still wanted.
func held(steps []order.Step, made func(int) bool, among func(int) bool) (sum float64) {
	for i, step := range steps {
		wanted := step.Kept
		for j, other := range steps {
			wanted = wanted || !made(j) && slices.Contains(other.Needs, i)
		}
		if made(i) && wanted && among(i) {
			sum += step.Size
		}
	}
	return sum
}

func all(int) bool { return true }

func TestPassesRespectNeedsAndStateTheirLoad(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 50 {
		steps, done := randomSteps(r, 1+r.IntN(30), true), map[int]bool{}
		made := func(i int) bool { return done[i] }
		for _, pass := range order.Find(steps, 500) {
			load := held(steps, made, all)
			for _, i := range pass.Steps {
				if done[i] || slices.ContainsFunc(steps[i].Needs, func(need int) bool { return !done[need] }) || len(pass.Steps) > 1 && !steps[i].Fuses {
					t.Fatalf("step %d is out of place in %v", i, steps)
				}
				done[i], load = true, load+steps[i].Scratch
			}
			if load += held(steps, made, func(i int) bool { return slices.Contains(pass.Steps, i) }); load != pass.Load {
				t.Fatalf("pass %v has the load %v", pass, load)
			}
		}
		if len(done) != len(steps) {
			t.Fatalf("%d of %d steps were placed", len(done), len(steps))
		}
	}
}

// leastPeak tries every order, by the sets of steps that can be made first.
func leastPeak(steps []order.Step) float64 {
	peaks := slices.Repeat([]float64{1e9}, 1<<len(steps))
	peaks[0] = 0
	for set := range peaks {
		made := func(i int) bool { return set>>i&1 == 1 }
		for i, step := range steps {
			if peaks[set] == 1e9 || made(i) || slices.ContainsFunc(step.Needs, func(need int) bool { return !made(need) }) {
				continue
			}
			own := held(steps, func(j int) bool { return j == i || made(j) }, func(j int) bool { return j == i })
			peaks[set|1<<i] = min(peaks[set|1<<i], max(peaks[set], held(steps, made, all)+own+step.Scratch))
		}
	}
	return peaks[len(peaks)-1]
}

func TestPeakIsNearTheLeastOfAllOrders(t *testing.T) {
	peak := func(passes []order.Pass) (most float64) {
		for _, pass := range passes {
			most = max(most, pass.Load)
		}
		return most
	}
	r := rand.New(rand.NewPCG(3, 4))
	var given, found, least float64
	for range 30 {
		steps := randomSteps(r, 10, false)
		given, found, least = given+peak(order.Find(steps, 0)), found+peak(order.Find(steps, 800)), least+leastPeak(steps)
	}
	if found > 1.02*least || given < 1.2*least {
		t.Errorf("the peaks add up to %v as given and %v as found, and the least is %v", given, found, least)
	}
}
