"""The paper's figures and tables on the minimum wage, for any floor and parameters."""
