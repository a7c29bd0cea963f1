//go:build !linux && !darwin

package build

import "errors"

const canExchange = false

func exchange(_, _ string) error { return errors.ErrUnsupported }
