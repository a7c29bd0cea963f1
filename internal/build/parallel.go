package build

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// inParallel calls work with each index below count, on all cores, and stops at the first error.
func inParallel(count int, work func(index int) error) error {
	var next atomic.Int64
	var failure atomic.Pointer[error]
	var workers sync.WaitGroup
	for range min(count, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			for index := int(next.Add(1)) - 1; index < count && failure.Load() == nil; index = int(next.Add(1)) - 1 {
				if err := work(index); err != nil {
					failure.CompareAndSwap(nil, &err)
				}
			}
		})
	}
	workers.Wait()
	if err := failure.Load(); err != nil {
		return *err
	}
	return nil
}
