package code

type receiver struct{}

func newReceiver(*Code) *receiver { return &receiver{} }
