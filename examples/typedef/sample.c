typedef int size;
size * a;           // a declaration
(size) * a;         // a cast
{
    int size = 2;   // hides the type
    size * a;       // a product
    (size) * a;     // another
}
size * b;           // a declaration again
