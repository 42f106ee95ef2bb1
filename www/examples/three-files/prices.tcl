# These are set in whichever frame sources this file.
set price(tea) 3
set price(cake) 5
