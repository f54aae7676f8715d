//go:build !race

package asm

func raceRead([]byte)                                 {}
func raceWrite([]byte)                                {}
func raceRows(func([]byte), []byte, int, int, int)    {}
func raceOps([]byte, []byte, []uint32, int, termKind) {}
