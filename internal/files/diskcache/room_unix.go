//go:build linux || darwin || freebsd

package diskcache

import "syscall"

func diskSpace(folder string) (free, total int64, err error) {
	var disk syscall.Statfs_t
	err = syscall.Statfs(folder, &disk)
	size := int64(disk.Bsize) //nolint:unconvert // its type differs between systems
	return int64(disk.Bavail) * size, int64(disk.Blocks) * size, err
}
