//go:build linux

package main

// #include "bridge.h"
import "C"

import (
	"github.com/qcldpc/qcldpc/bindings/c/internal/unpacked"
	"github.com/qcldpc/qcldpc/ccsds"
	"github.com/qcldpc/qcldpc/dvb"
	"github.com/qcldpc/qcldpc/wifi"
)

// openDVB is a qcldpc_dvb.
type openDVB struct {
	*dvb.Encoder
	unpacked *unpacked.Encoder
}

//export goDVBOpen
func goDVBOpen(id *uintptr, name, modulation C.span) C.int {
	return open(id, func() (*openDVB, error) {
		e, err := dvb.New(codeName(name), dvb.Modulation(word(modulation)))
		if err != nil {
			return nil, err
		}
		return &openDVB{e, unpacked.New(e, e.FrameBits(), e.CodedBits())}, nil
	})
}

//export goDVBClose
func goDVBClose(id uintptr) C.int { return closeHandle[openDVB](id) }

//export goDVBFrameBits
func goDVBFrameBits(id uintptr) C.size_t {
	return callForSize(func() int { return valueOf[openDVB](id).FrameBits() })
}

//export goDVBCodedBits
func goDVBCodedBits(id uintptr) C.size_t {
	return callForSize(func() int { return valueOf[openDVB](id).CodedBits() })
}

//export goDVBEncode
func goDVBEncode(id uintptr, coded, frames C.span) C.int {
	return call(func() error {
		return valueOf[openDVB](id).EncodeBatch(slice[byte](coded, "coded"), slice[byte](frames, "frames"))
	})
}

//export goDVBEncodeUnpacked
func goDVBEncodeUnpacked(id uintptr, coded, frames C.span) C.int {
	return call(func() error {
		return valueOf[openDVB](id).unpacked.Encode(slice[byte](coded, "coded"), slice[byte](frames, "frames"))
	})
}

//export goCADUOpen
func goCADUOpen(id *uintptr, name, randomizer C.span) C.int {
	return open(id, func() (*ccsds.CADUEncoder, error) {
		return ccsds.NewCADUEncoder(codeName(name), ccsds.Randomizer(word(randomizer)))
	})
}

//export goCADUClose
func goCADUClose(id uintptr) C.int { return closeHandle[ccsds.CADUEncoder](id) }

//export goCADUFrameBytes
func goCADUFrameBytes(id uintptr) C.size_t {
	return callForSize(func() int { return valueOf[ccsds.CADUEncoder](id).FrameBytes() })
}

//export goCADUUnitBytes
func goCADUUnitBytes(id uintptr) C.size_t {
	return callForSize(func() int { return valueOf[ccsds.CADUEncoder](id).UnitBytes() })
}

//export goCADUEncode
func goCADUEncode(id uintptr, units, frames C.span) C.int {
	return call(func() error {
		return valueOf[ccsds.CADUEncoder](id).EncodeBatch(slice[byte](units, "units"), slice[byte](frames, "frames"))
	})
}

//export goCLTUOpen
func goCLTUOpen(id *uintptr, name, tail C.span) C.int {
	return open(id, func() (*ccsds.CLTUEncoder, error) {
		return ccsds.NewCLTUEncoder(codeName(name), ccsds.Tail(word(tail)))
	})
}

//export goCLTUClose
func goCLTUClose(id uintptr) C.int { return closeHandle[ccsds.CLTUEncoder](id) }

//export goCLTUUnitBytes
func goCLTUUnitBytes(id uintptr, dataSize C.size_t) C.size_t {
	return callForSize(func() int {
		e := valueOf[ccsds.CLTUEncoder](id)
		if dataSize == 0 {
			refuse(C.QCLDPC_ERR_LENGTH, "a CLTU needs at least one byte of data")
		}
		return e.UnitBytes(dimension(dataSize, "data_size"))
	})
}

//export goCLTUEncode
func goCLTUEncode(id uintptr, unit, data C.span) C.int {
	return call(func() error {
		return valueOf[ccsds.CLTUEncoder](id).Encode(slice[byte](unit, "unit"), slice[byte](data, "data"))
	})
}

//export goWiFiOpen
func goWiFiOpen(id *uintptr) C.int {
	return open(id, func() (*wifi.Encoder, error) { return wifi.New() })
}

//export goWiFiClose
func goWiFiClose(id uintptr) C.int { return closeHandle[wifi.Encoder](id) }

func wifiParams(params C.span) wifi.Params {
	p := pointer[C.qcldpc_wifi_params](params, "params")
	rates := [...]wifi.Rate{
		C.QCLDPC_WIFI_RATE_1_2: wifi.Rate12, C.QCLDPC_WIFI_RATE_2_3: wifi.Rate23,
		C.QCLDPC_WIFI_RATE_3_4: wifi.Rate34, C.QCLDPC_WIFI_RATE_5_6: wifi.Rate56,
	}
	if p.rate < 0 || int(p.rate) >= len(rates) || rates[p.rate] == "" {
		refuse(C.QCLDPC_ERR_ARGUMENT, "the rate is %d, which is no qcldpc_wifi_rate", p.rate)
	}
	return wifi.Params{Rate: rates[p.rate], Ncbps: int(p.ncbps), STBC: p.stbc != 0, Npld: int(p.npld)}
}

//export goWiFiCodedBits
func goWiFiCodedBits(params C.span) C.size_t {
	return callForSize(func() int {
		layout, err := wifiParams(params).Layout()
		if err != nil {
			refuse(C.QCLDPC_ERR_ARGUMENT, "%w", err)
		}
		return layout.Navbits
	})
}

//export goWiFiEncode
func goWiFiEncode(id uintptr, coded, payload, params C.span) C.int {
	return call(func() error {
		return valueOf[wifi.Encoder](id).Encode(slice[byte](coded, "coded"), slice[byte](payload, "payload"), wifiParams(params))
	})
}
