package docs

import (
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestTheTutorialCanBeFollowed(t *testing.T) {
	t.Setenv("PATH", buildTools(t)+string(os.PathListSeparator)+os.Getenv("PATH"))
	t.Setenv("DESGEN_CACHE", t.TempDir())
	page := read(t, "tutorial.md")
	t.Chdir(t.TempDir())
	for _, block := range fenced.FindAllStringSubmatch(page, -1) {
		switch language, text := block[1], block[2]; language {
		case "console":
			for _, step := range strings.Split("\n"+text, "\n$ ")[1:] {
				command, shown, _ := strings.Cut(step, "\n")
				typeCommand(t, command, shown)
			}
		case "diff":
			applyEdit(t, "shop.hcl", text)
		case "hcl":
			wantInFile(t, "shop.hcl", text)
		case "mermaid":
			wantInFile(t, "customer.mmd", text)
		default:
			t.Fatalf("nothing checks a block of %q", language)
		}
	}
	_, aboutReport, _ := strings.Cut(page, "Open `shop.html`")
	sections := regexp.MustCompile(`\*\*(.*?)\*\*`).FindAllStringSubmatch(aboutReport, -1)
	if len(sections) == 0 {
		t.Error("the tutorial names no section of the report")
	}
	for _, section := range sections {
		wantInFile(t, "shop.html", ">"+section[1]+"</h2>")
	}
	// The reader is left with a repository that passes CI.
	typeCommand(t, "desgen fmt -check .", "")
	typeCommand(t, "desgen diff shop.hcl", "")
}

// typeCommand wants the shown lines in order among those printed, or silence if none is shown.
func typeCommand(t *testing.T, line, shown string) {
	command, status, fails := strings.Cut(line, "# exits with ")
	if !fails {
		status = "0"
	}
	words := strings.Fields(command)
	if words[0] == "cd" {
		t.Chdir(words[1])
		return
	}
	run := exec.CommandContext(t.Context(), words[0], words[1:]...)
	output, err := run.CombinedOutput()
	if strconv.Itoa(run.ProcessState.ExitCode()) != status {
		t.Fatalf("%s: want exit status %s, got %v\n%s", line, status, err, output)
	}
	if shown == "" && len(output) > 0 {
		t.Errorf("%s is shown as silent, but prints:\n%s", line, output)
	}
	printed := strings.Split(string(output), "\n")
	for want := range strings.Lines(shown) {
		i := slices.Index(printed, strings.TrimSuffix(want, "\n"))
		if i < 0 {
			t.Errorf("%s does not print, in its turn:\n%s\nIt prints:\n%s", line, want, output)
			return
		}
		printed = printed[i+1:]
	}
}

// applyEdit follows a diff block. One that only adds lines adds them at the end.
func applyEdit(t *testing.T, path, diff string) {
	var before, after strings.Builder
	for line := range strings.Lines(diff) {
		if line[0] != '+' {
			before.WriteString(line[1:])
		}
		if line[0] != '-' {
			after.WriteString(line[1:])
		}
	}
	text := read(t, path)
	switch places := strings.Count(text, before.String()); {
	case before.Len() == 0:
		text += after.String()
	case places == 1:
		text = strings.Replace(text, before.String(), after.String(), 1)
	default:
		t.Fatalf("this edit fits %d places in %s:\n%s", places, path, diff)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func wantInFile(t *testing.T, path, excerpt string) {
	if !strings.Contains(read(t, path), excerpt) {
		t.Errorf("%s lacks:\n%s", path, excerpt)
	}
}
