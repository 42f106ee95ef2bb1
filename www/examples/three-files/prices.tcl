# These go in the frame that sources the file.
set price(tea) 3
set price(cake) 5
