package main

import (
	"fmt"
	"os"
	"runtime"
	"strings"
)

func processorName() string {
	return fmt.Sprintf("%s, %d logical cores, %s/%s", processorModel(), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH)
}

func processorModel() string {
	if info, err := os.ReadFile("/proc/cpuinfo"); err == nil {
		for line := range strings.Lines(string(info)) {
			if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
				return strings.TrimSpace(value)
			}
		}
	}
	if model, err := outputOf("sysctl", "-n", "machdep.cpu.brand_string"); err == nil {
		return model
	}
	return "unknown model"
}
