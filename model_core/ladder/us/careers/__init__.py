"""What leaving school, or losing a job, in a given month does to a worker's earnings."""
