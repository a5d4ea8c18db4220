// One of the threads that a search is spread over.
import "scalpfield/worker";
