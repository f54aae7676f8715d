// Package bench holds the benchmarks that compare encoders, and exports nothing.
//
//	go test -bench 'Encode/code=nr-bg1-z384' -count 6 ./bench > runs.txt
//	benchstat -col /tier -row /code,/method,/batch runs.txt
//
// Rates are Gbit/s of message. Names are key=value pairs, for benchstat to pivot
// on. Two matrix files are included if QCLDPC_TESTDATA names a directory whose
// matrices folder has them.
package bench
