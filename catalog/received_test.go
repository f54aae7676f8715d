package catalog

import (
	"encoding/hex"
	"errors"
	"testing"

	"github.com/qcldpc/qcldpc/code"
)

// The frames are broadcasts that tomojitakasu/PocketSDR recorded, in upright polarity.
func TestReceivedNavigationFramesPassTheChecks(t *testing.T) {
	for name, text := range map[string]string{
		"gps-1200-600": "47c8309c604e7e3008400952e28d67ff200ca4bda85933c45caefed8426ccb9233d81d05717f18bf790e00cdff957fa21f80" +
			"294b0017fbfcb55d03ff6349fffbe00004fffdffc7e42b23bfd38222557fc85264588716305dee263ddc3decee57b3fd7909" +
			"e41b9fc19156ab119f067a9b03ab96f0506d1f6082b40c1b10b3a4a1340fd0198711200c73844f3764c4f8d9478b06d78f6d",
		"gps-548-274": "c2111f2818e00880400795d746343e96e068000000000000000000000000000a2d6883" +
			"f8e746213ce7097f508dfa6dcfde45c80a29244f07f443e001cd0ec87151f6c78e70",
		"navic-1200-600": "27c8b8bd45000e60f00000002e798000006cab4ab30017d8045fec1bfb06f72b7477fd66c40c73b91feecc00bbfd4ffc2618" +
			"07986bf77fdfdf00f673e6602f37ff8dbe103c033a0a797f65b4e02983e646eed8f1b74d1b1f53cfecd7e49153946a778f1c" +
			"342731502bc306661011d5d2d6e02faff8c9739de2d753a9e572080532ba8185140a74295011df062d66a93a641d6658a522",
		"navic-548-274": "02aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaab9fe31e5" +
			"d68bda5d14ee3a2e76e04ce76a11a9188913cdb633a03926c964e92de1f8fbfaab40",
	} {
		c := mustLookup(t, name)
		frame, err := hex.DecodeString(text)
		if err := errors.Join(err, c.Check(frame)); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		frame[9] ^= 4
		if err := c.Check(frame); !errors.Is(err, code.ErrNotCodeword) {
			t.Errorf("%s: a flipped bit gives %v", name, err)
		}
	}
}
