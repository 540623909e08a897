package report

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"time"
)

// measurePage runs in the browser. It gives the flaws that it finds, or the number of charts.
const measurePage = `(() => {
	const charts = [...document.querySelectorAll("[role=img]")];
	const flaws = charts.filter(chart => {
		const drawn = [...chart.querySelectorAll("svg")].filter(svg => svg.getBoundingClientRect().width > 0);
		return drawn.length != 1 || drawn[0].getBoundingClientRect().width < 300 || drawn[0].getBoundingClientRect().height < 60 ||
			drawn[0].querySelector("text").getBoundingClientRect().height < 9;
	}).map(chart => chart.ariaLabel + " is too small");
	if (document.documentElement.scrollWidth > document.documentElement.clientWidth) flaws.push("the page is too wide");
	return flaws.join("; ") || charts.length + " charts";
})()`

func browserDrawsIt(s study) {
	s.run("-sweep clerks=2,3 -warmup 100 -results r -trace t.csv -trace-rows 500")
	want := fmt.Sprint(strings.Count(s.page("r", "t.csv"), `role="img"`), " charts")
	b := startBrowser(s)
	tab := b.call("Target.createTarget", `{"url":"about:blank"}`).TargetID
	b.session = b.call("Target.attachToTarget", fmt.Sprintf(`{"flatten":true,"targetId":%q}`, tab)).SessionID
	b.call("Page.enable", "{}")
	b.call("Network.enable", "{}")
	address := "file://" + s.path("page.html")
	b.call("Page.navigate", fmt.Sprintf(`{"url":%q}`, address))
	for !b.loaded {
		b.receive()
	}
	for _, width := range []int{1200, 375} {
		b.call("Emulation.setDeviceMetricsOverride", fmt.Sprintf(`{"width":%d,"height":800,"deviceScaleFactor":1,"mobile":false}`, width))
		if got := b.call("Runtime.evaluate", fmt.Sprintf(`{"expression":%q}`, measurePage)).Result.Value; got != want || got == "0 charts" {
			s.Errorf("at %d pixels: %s, want %s", width, got, want)
		}
	}
	if len(b.fetched) != 1 {
		s.Errorf("the browser fetched %q, want only %s", b.fetched, address)
	}
}

// browser speaks the DevTools protocol to a Chromium of its own, over pipes.
type browser struct {
	study
	in      *os.File
	out     *bufio.Reader
	session string
	calls   int
	loaded  bool
	fetched []string
}

type browserAnswer struct {
	TargetID, SessionID string
	Result              struct{ Value string }
}

type browserMessage struct {
	ID     int
	Method string
	Error  *struct{ Message string }
	Result browserAnswer
	Params struct{ Request struct{ URL string } }
}

func startBrowser(s study) *browser {
	var path string
	for _, name := range []string{"google-chrome", "chromium-browser", "chromium"} {
		if found, err := exec.LookPath(name); err == nil {
			path = found
		}
	}
	if path == "" || runtime.GOOS == "windows" {
		s.Skip("the page is not tried in a browser, which needs chromium on PATH and a Unix")
	}
	profile, err := os.MkdirTemp("", "desgen-browser-")
	if err != nil {
		s.Fatal(err)
	}
	args := append(strings.Fields("--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "+
		"--disable-component-update --disable-sync --remote-debugging-pipe"), "--user-data-dir="+profile)
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // it does not start as root otherwise
	}
	pipe := func() (*os.File, *os.File) {
		read, write, err := os.Pipe()
		if err != nil {
			s.Fatal(err)
		}
		return read, write
	}
	itsIn, in := pipe()
	out, itsOut := pipe()
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	command := exec.CommandContext(ctx, path, args...)
	command.ExtraFiles = []*os.File{itsIn, itsOut}
	if err := command.Start(); err != nil {
		s.Fatal(err)
	}
	_, _ = itsIn.Close(), itsOut.Close()
	s.Cleanup(func() {
		// It ends when its pipe closes. Its helpers may outlast it, and so keep some of the profile.
		_, _, _, _ = in.Close(), command.Wait(), out.Close(), os.RemoveAll(profile)
		cancel()
	})
	return &browser{study: s, in: in, out: bufio.NewReader(out)}
}

func (b *browser) call(method, params string) browserAnswer {
	b.calls++
	if _, err := fmt.Fprintf(b.in, `{"id":%d,"sessionId":%q,"method":%q,"params":%s}`+"\x00", b.calls, b.session, method, params); err != nil {
		b.Fatal(err)
	}
	for {
		if m := b.receive(); m.ID == b.calls {
			return m.Result
		}
	}
}

func (b *browser) receive() (m browserMessage) {
	text, err := b.out.ReadBytes(0)
	if err == nil {
		err = json.Unmarshal(text[:len(text)-1], &m)
	}
	switch {
	case err != nil || m.Error != nil:
		b.Fatalf("the browser answers %q: %v", text, err)
	case m.Method == "Page.loadEventFired":
		b.loaded = b.fetched != nil // and not the blank page before it
	case m.Method == "Network.requestWillBeSent":
		b.fetched = append(b.fetched, m.Params.Request.URL)
	}
	return m
}
