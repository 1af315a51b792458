"""Writes the files of GriddedFieldsTest into the present folder, with netCDF4 and h5py.

Every field is 10 + x + 5 y, where it has a value.
"""
import h5py
import netCDF4
import numpy as np

X = np.array([0, 0.5, 1.5, 3, 4])
Y = np.array([1, 0.9, 0.5, 0.25, 0])
FIELD = 10 + X + 5 * Y[:, None]

with netCDF4.Dataset("ocean.nc", "w") as out:
    out.createDimension("time", None)
    for name, values in {"x": X, "y": Y, "depth": 1 - Y, "east": 100 + 2 * X, "folded": X % 3}.items():
        out.createDimension(name, len(values))
        out.createVariable(name, "f8", name, zlib=name == "x")[:] = values
    out["depth"].positive = "down"
    out.createDimension("bare", 3)
    out.createDimension("level", 2)

    packed = out.createVariable("packed", "i2", ("time", "y", "x"), zlib=True, fill_value=-32000)
    packed.scale_factor, packed.add_offset = 0.05, 12.0
    packed[0] = FIELD
    unsigned = out.createVariable("unsigned", "i1", ("y", "x"))
    unsigned.scale_factor, unsigned._Unsigned, unsigned.add_offset = 0.05, "true", 10.0
    unsigned.set_auto_maskandscale(False)
    unsigned[:] = np.rint((FIELD - 10) / 0.05).astype("u1").view("i1")
    for name, axes in {"by_depth": ("depth", "x"), "far": ("y", "east"), "bent": ("y", "folded")}.items():
        out.createVariable(name, "f8", axes)[:] = FIELD
    out.createVariable("unplaced", "f4", ("level", "bare"))[:] = [[10, 12, 14], [15, 17, 19]]

    # Each of these lacks the row at y = 0.
    out.createVariable("filled", "f4", ("y", "x"), fill_value=-999)[:4] = FIELD[:4]
    out.createVariable("default_fill", "f4", ("y", "x"))[:4] = FIELD[:4]
    out.createVariable("unwritten", "f8", ("y", "x"), chunksizes=(2, 3))[:4] = FIELD[:4]
    out.createVariable("hollow", "f8", ("y", "x"), chunksizes=(2, 3))[:2] = FIELD[:2]
    out.createVariable("empty", "f8", ("y", "x"))

with h5py.File("plain.h5", "w", libver="latest") as out:
    for name, values in {"x": X, "y": Y}.items():
        out.create_dataset("grid/" + name, data=values).make_scale(name)

    def placed(name, **options):
        dataset = out.create_dataset(name, FIELD.shape, **options)
        dataset.dims[0].attach_scale(out["grid/y"])
        dataset.dims[1].attach_scale(out["grid/x"])
        return dataset

    placed("scaled", dtype=">f8", compression="lzf", shuffle=True)[:] = FIELD
    for name, attribute, value in ("marked", "missing_value", -999.9), ("invalid", "valid_min", 0):
        placed(name, dtype="f4")[:] = np.where(Y[:, None] > 0, FIELD, -999.9)
        out[name].attrs[attribute] = value
    placed("sparse", dtype="f8", chunks=(2, 3), fillvalue=7)[:4] = FIELD[:4]
    placed("widening", dtype="f8", chunks=(2, 3), maxshape=(5, None))[:] = FIELD
    placed("gappy", dtype="f8", chunks=(2, 3), maxshape=(None, 5))[2:] = FIELD[2:]
    placed("squeezed", dtype="f8", scaleoffset=2)[:] = FIELD
    placed("worded", dtype="f8", data=FIELD).attrs["scale_factor"] = "half"

with netCDF4.Dataset("classic.nc", "w", format="NETCDF3_CLASSIC") as out:
    out.createDimension("x", len(X))
    out.createVariable("x", "f8", "x")[:] = X
