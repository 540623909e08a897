package check

import (
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

func (c *checker) scenario(e *entry) ir.Declaration {
	scenario := &ir.Scenario{}
	c.define(e, func(s *scope) {
		for _, setting := range e.form.block.Settings {
			if setting.Name.Text == "description" {
				continue
			}
			if checked, ok := s.paramSetting(setting, "a scenario's value"); ok {
				scenario.Settings = append(scenario.Settings, checked)
			}
		}
	})
	return scenario
}

// paramSetting checks param = literal. It reports whether there is such a param.
func (s *scope) paramSetting(setting syntax.Setting, what string) (ir.ParamSetting, bool) {
	name, at := setting.Name, setting.Value.Span()
	param, ok := s.declared(name, "param", is[*ir.Param]).(*ir.Param)
	if !ok || !s.complete(param, name.At) || param.Type == noType {
		return ir.ParamSetting{}, false
	}
	value := s.inlined().open(setting.Value, param.Type)
	if value != nil && isFloatForInt(value.Type(), param.Type) {
		value = s.wrongType(value, at, quote(name.Text)+" must be "+describe(param.Type),
			"If the param may have fractions, write its default with a point, as in `1.0`. If not, use a whole number.")
	}
	value = s.coerce(value, at, param.Type, quote(name.Text))
	value = s.mustBeLiteral(s.within(value, at, anyNumber, quote(name.Text)), setting.Value, what)
	for _, x := range literalNumbers(value) {
		if bounds := boundsOf(param); !bounds.has(x) {
			s.Error(at, spell(x)+" is not "+bounds.words+" of "+quote(name.Text), "Change the value, or widen the param's bounds.")
			break
		}
	}
	return ir.ParamSetting{Param: param, Value: value}, true
}
