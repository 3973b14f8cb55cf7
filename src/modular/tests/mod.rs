mod neighbours;
mod tables;
