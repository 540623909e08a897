package gen

import (
	"maps"
	"slices"
	"strconv"

	"github.com/desgen/desgen/ir"
)

func (g *generator) modelInfo(inputs, goCalls []string) string {
	m := g.Model
	var params, routines []string
	for _, p := range ir.All[*ir.Param](m) {
		about := quotedFields("Name", p.Name, "Description", p.Description, "Default", flagText(p.Default), "Min", flagText(p.Min), "Max", flagText(p.Max))
		about = append(about, "Kind: "+ir.Type{Kind: p.Type.Kind}.String()+"Param"+onlyIf(p.Type.Depth > 0, ", Depth: "+strconv.Itoa(p.Type.Depth)))
		params = append(params, "{"+commas(about...)+"}")
	}
	for _, method := range slices.Sorted(maps.Keys(g.described)) {
		routines = append(routines, "{"+strconv.Quote(method)+", "+quote(g.described[method])+"}")
	}
	fields := slices.Concat(quotedFields("Name", m.Name, "Description", m.Description, "TimeUnit", m.TimeUnit),
		[]string{"Seed: " + strconv.FormatUint(m.Seed, 10), "Replications: " + strconv.FormatInt(m.Replications, 10)},
		listField("Params: []paramInfo", params),
		listField("Inputs: []inputInfo", inputs),
		listField("Scenarios: []scenarioInfo", g.scenarioInfos()),
		listField("Routines: []routineInfo", routines),
		listField("GoCalls: map[string]place", goCalls))
	return commented("thisModel is what an experiment needs to know of the model.") + "var thisModel = " + rows("modelInfo", append(fields,
		"Fingerprint: fingerprint", "Positions: positions",
		"CheckSeed: func(seed uint64) error { return "+call("checkSeeding", g.seeding("Seed: seed"))+" }", "Prepare: prepare")...)
}

func (g *generator) scenarioInfos() (infos []string) {
	for _, s := range ir.All[*ir.Scenario](g.Model) {
		var settings []string
		for _, setting := range s.Settings {
			settings = append(settings, setting.Param.Name+"="+flagText(setting.Value))
		}
		fields := append(quotedFields("Name", s.Name, "Description", s.Description), "Settings: "+stringsLiteral(settings))
		infos = append(infos, "{"+commas(fields...)+"}")
	}
	return infos
}
