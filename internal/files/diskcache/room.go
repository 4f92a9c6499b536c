package diskcache

import "math"

// roomOnDisk leaves some of the disk free, as the cache must not fill it and so fail the render.
func roomOnDisk(folder string) int64 {
	free, total, err := diskSpace(folder)
	if err != nil || total <= 0 {
		return math.MaxInt64
	}
	return free - min(2<<30, total/4)
}
