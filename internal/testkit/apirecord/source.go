package apirecord

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

func parse(t *testing.T, dir string) (files []*ast.File) {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(dir, "*.go"))
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, file)
	}
	return files
}

// JSONKeys lists the keys that the structs of the package in dir are tagged with.
func JSONKeys(t *testing.T, dir string) (features []string) {
	t.Helper()
	for _, file := range parse(t, dir) {
		for node := range ast.Preorder(file) {
			if field, ok := node.(*ast.Field); ok && field.Tag != nil {
				key, _, _ := strings.Cut(reflect.StructTag(strings.Trim(field.Tag.Value, "`")).Get("json"), ",")
				if key != "" && key != "-" {
					features = append(features, "json "+key)
				}
			}
		}
	}
	return features
}

// Exports lists the exported declarations of the package in dir, without the
// names of parameters, which are free to change.
func Exports(t *testing.T, dir string) (features []string) {
	t.Helper()
	for _, file := range parse(t, dir) {
		var declared []string
		for _, decl := range file.Decls {
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				declared = append(declared, function(decl)...)
			case *ast.GenDecl:
				declared = append(declared, group(decl)...)
			}
		}
		for _, feature := range declared {
			features = append(features, file.Name.Name+": "+feature)
		}
	}
	return features
}

func typeList(fields *ast.FieldList) string {
	var list []string
	for i := 0; fields != nil && i < len(fields.List); i++ {
		for range max(len(fields.List[i].Names), 1) {
			list = append(list, types.ExprString(fields.List[i].Type))
		}
	}
	return strings.Join(list, ", ")
}

func signature(f *ast.FuncType) string {
	return strings.TrimSuffix(fmt.Sprintf("(%s) (%s)", typeList(f.Params), typeList(f.Results)), " ()")
}

func function(decl *ast.FuncDecl) []string {
	receiver := typeList(decl.Recv)
	switch {
	case !decl.Name.IsExported():
		return nil
	case decl.Recv == nil:
		return []string{"func " + decl.Name.Name + signature(decl.Type)}
	case ast.IsExported(strings.TrimPrefix(receiver, "*")):
		return []string{fmt.Sprintf("method (%s) %s%s", receiver, decl.Name.Name, signature(decl.Type))}
	}
	return nil
}

func group(decl *ast.GenDecl) (features []string) {
	for position, spec := range decl.Specs {
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			if spec.Name.IsExported() {
				features = append(features, typeFeatures(spec)...)
			}
		case *ast.ValueSpec:
			for i, name := range spec.Names {
				if name.IsExported() {
					features = append(features, decl.Tok.String()+" "+name.Name+valueSuffix(decl.Tok, spec, i, position))
				}
			}
		}
	}
	return features
}

func valueSuffix(kind token.Token, spec *ast.ValueSpec, i, position int) (suffix string) {
	if spec.Type != nil {
		suffix = " " + types.ExprString(spec.Type)
	}
	switch {
	case kind != token.CONST:
		return suffix
	case i < len(spec.Values):
		return suffix + " = " + types.ExprString(spec.Values[i])
	}
	return fmt.Sprintf("%s at iota %d", suffix, position)
}

func typeFeatures(spec *ast.TypeSpec) []string {
	name := "type " + spec.Name.Name
	fields, isStruct := spec.Type.(*ast.StructType)
	if !isStruct {
		if _, ok := spec.Type.(*ast.FuncType); ok && strings.HasSuffix(name, "Option") {
			return []string{name + " func"} // an option's parameter is private
		}
		return []string{name + " " + types.ExprString(spec.Type)}
	}
	features := []string{name + " struct"}
	for _, field := range fields.Fields.List {
		kind := types.ExprString(field.Type)
		if len(field.Names) == 0 && ast.IsExported(kind[strings.LastIndexAny(kind, "*.")+1:]) {
			features = append(features, name+" embeds "+kind)
		}
		for _, fieldName := range field.Names {
			if fieldName.IsExported() {
				features = append(features, name+" field "+fieldName.Name+" "+kind)
			}
		}
	}
	return features
}
