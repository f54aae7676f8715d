// Package pipe enlarges pipes where the system allows it.
package pipe
