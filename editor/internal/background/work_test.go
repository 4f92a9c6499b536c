package background

import (
	"context"
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestPostsRunInOrderAndLaterOnesWait(t *testing.T) {
	var q Queue
	var ran []int
	q.Post(func() { ran = append(ran, 1); q.Post(func() { ran = append(ran, 3) }) })
	q.Post(func() { ran = append(ran, 2) })
	if !q.Drain() || !slices.Equal(ran, []int{1, 2}) || !q.Pending() {
		t.Fatalf("after one drain: %v", ran)
	}
	if !q.Drain() || q.Pending() || q.Drain() || len(ran) != 3 {
		t.Errorf("after two: %v", ran)
	}
}

func TestLatestSkipsTheKeysThatWereOvertaken(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var (
			q       Queue
			square  Latest[int, int]
			started []int
		)
		get := func(key int) (int, bool) {
			return square.Get(&q, "squaring", key, func() int { started = append(started, key); time.Sleep(time.Second); return key * key })
		}
		get(2)
		get(3)
		get(4)
		time.Sleep(2 * time.Second)
		if value, current := get(4); value != 4 || current || !q.Drain() {
			t.Errorf("while 4 is worked on: %d, %v", value, current)
		}
		time.Sleep(2 * time.Second)
		if value, current := get(4); value != 16 || !current || !slices.Equal(started, []int{2, 4}) {
			t.Errorf("got %d, %v, after starting %v", value, current, started)
		}
	})
}

func TestGraceCountsFromTheStartOfTheWork(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for cancelAt, endAt := range map[time.Duration]time.Duration{time.Second: 3 * time.Second, 5 * time.Second: 5 * time.Second} {
			start := time.Now()
			ctx, cancel := context.WithTimeout(t.Context(), cancelAt)
			patient, stop := WithGrace(ctx, 3*time.Second)
			if <-patient.Done(); time.Since(start) != endAt {
				t.Errorf("cancelled at %v, it ended at %v", cancelAt, time.Since(start))
			}
			stop()
			cancel()
		}
	})
}

func TestAllCoresCoversEachIndexOnce(t *testing.T) {
	for _, n := range []int{0, 1, 7, 1000} {
		counts := make([]atomic.Int32, n)
		AllCores{}.Parallel(n, func(lo, hi int) {
			for i := lo; i < hi; i++ {
				counts[i].Add(1)
			}
		})
		for i := range counts {
			if got := counts[i].Load(); got != 1 {
				t.Fatalf("%d of %d was covered %d times", i, n, got)
			}
		}
	}
}
