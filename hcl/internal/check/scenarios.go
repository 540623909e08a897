package check

import (
	"strings"

	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

func settingNames(block *syntax.Block) string {
	var names []string
	for _, setting := range block.Settings {
		names = append(names, setting.Name.Text)
	}
	return strings.Join(names, " ")
}

func (c *checker) scenario(e *entry) ir.Declaration {
	scenario := &ir.Scenario{}
	c.define(e, func(s *scope) {
		for _, setting := range e.form.block.Settings {
			name := setting.Name
			if name.Text == "description" {
				continue
			}
			param, ok := c.declared(name, "param", is[*ir.Param]).(*ir.Param)
			if !ok || !c.complete(param, name.At) || param.Type == noType {
				continue
			}
			value := s.mustBeLiteral(s.inlined().setting(e.form, name.Text, param.Type, anyNumber), setting.Value, "a scenario's value")
			for _, x := range literalNumbers(value) {
				if bounds := boundsOf(param); !bounds.has(x) {
					c.Error(setting.Value.Span(), spell(x)+" is not "+bounds.words+" of "+quote(name.Text), "Change the value, or widen the param's bounds.")
					break
				}
			}
			scenario.Settings = append(scenario.Settings, ir.ParamSetting{Param: param, Value: value})
		}
	})
	return scenario
}
